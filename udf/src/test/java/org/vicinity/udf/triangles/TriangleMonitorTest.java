package org.vicinity.udf.triangles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.udf.triangles.Reference.NO_RADIUS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.triangles.Reference.Row;

class TriangleMonitorTest {
  private static final Budget BUDGET = Budget.standard();
  private static final long NO_LIMIT = Long.MAX_VALUE;

  @Test
  void everySlideReportsTheNetChange() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed * 7919L);
      Reference reference = Reference.random(random);
      RandomRows source = new RandomRows(random);
      TriangleWindow window = someWindow(reference.someRadius(source.take(20), random), random);
      List<Row> stream = new ArrayList<>();
      for (long order = -50; stream.size() < 150; order += random.nextInt(80) == 0 ? 25 : 1) {
        stream.add(source.next(order - random.nextInt(2)));
      }
      stream.sort(reference.oldestFirst());
      var monitor = new TriangleMonitor(reference.metric(), reference.idOrder(), window);
      List<Triangle> before = List.of();
      for (int step = 0; step < stream.size(); step++) {
        Row row = stream.get(step);
        List<Triangle> after = reference.topK(stream.subList(0, step + 1), window);
        assertThat(monitor.slide(row.id(), row.order(), row.x(), row.y(), BUDGET))
            .as("seed %d, step %d", seed, step)
            .isEqualTo(
                Stream.concat(only(before, after, false), only(after, before, true)).toList());
        assertThat(monitor.topK()).isEqualTo(after);
        before = after;
      }
    }
  }

  @Test
  void lateRowsAndRemovalsKeepTheAnswerExact() {
    int absorbedRemovals = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed * 7919L);
      Reference reference = Reference.random(random);
      RandomRows source = new RandomRows(random);
      TriangleWindow window = someWindow(reference.someRadius(source.take(20), random), random);
      List<Row> rows = source.take(random.nextInt(10));
      TriangleMonitor monitor = over(reference, rows, window);
      for (int step = 0; step < 120; step++) {
        if (rows.isEmpty() || random.nextInt(3) > 0) {
          Row row = source.next(step - random.nextInt(1 << random.nextInt(7)));
          rows.add(row);
          assertThat(monitor.insert(row.id(), row.order(), row.x(), row.y(), BUDGET)).isTrue();
        } else {
          Collections.shuffle(rows, random);
          boolean inside = reference.inWindow(rows, window).contains(rows.get(0));
          Row row = rows.remove(0);
          if (monitor.remove(row.id(), row.order(), row.x(), row.y(), BUDGET)) {
            absorbedRemovals += inside ? 1 : 0;
          } else {
            assertThat(inside).isTrue();
            monitor = over(reference, rows, window);
          }
        }
        monitor = step % 41 == 0 ? monitor.copy() : monitor;
        assertThat(monitor.size()).isEqualTo(reference.inWindow(rows, window).size());
        assertThat(monitor.topK())
            .as("seed %d, step %d", seed, step)
            .isEqualTo(reference.topK(rows, window));
      }
    }
    assertThat(absorbedRemovals).isGreaterThan(500);
  }

  @Test
  void aCopyChangesIndependently() {
    TriangleMonitor original = planar(new TriangleWindow(5, NO_RADIUS, false, 3, NO_LIMIT));
    for (int id = 1; id <= 3; id++) {
      original.slide(id, id, id, 0, BUDGET);
    }
    TriangleMonitor copy = original.copy();
    copy.slide(4, 4, 9, 0, BUDGET);
    original.slide(5, 5, 4, 0, BUDGET);
    assertThat(copy.topK()).containsExactly(new Triangle(2, 3, 4, 14, 2, 0, 3, 0, 9, 0));
    assertThat(original.topK()).containsExactly(new Triangle(2, 3, 5, 4, 2, 0, 3, 0, 4, 0));
  }

  @Test
  void spansDoNotOverflow() {
    TriangleMonitor limited = planar(new TriangleWindow(1, NO_RADIUS, false, NO_LIMIT, 10));
    TriangleMonitor unlimited = planar(new TriangleWindow(1, NO_RADIUS, false, 5, NO_LIMIT));
    for (TriangleMonitor monitor : List.of(limited, unlimited)) {
      monitor.slide(1, Long.MIN_VALUE, 0, 0, BUDGET);
      monitor.slide(2, Long.MAX_VALUE, 0, 0, BUDGET);
    }
    assertThat(limited.size()).isEqualTo(1);
    assertThat(unlimited.size()).isEqualTo(2);
  }

  @Test
  void memoryFollowsTheWindowAndNotTheStream() {
    TriangleMonitor monitor = planar(new TriangleWindow(10, NO_RADIUS, false, NO_LIMIT, 0));
    Random random = new Random(1);
    for (int id = 0; id < 40_000; id++) {
      long order = id < 20_000 ? 0 : id / 100;
      monitor.slide(id, order, random.nextDouble(), random.nextDouble(), BUDGET);
    }
    assertThat(monitor.size()).isEqualTo(100);
    assertThat(monitor.bytes()).isLessThan(40_000);
  }

  @Test
  void aHugeAnswerIsRefusedAsItGrows() {
    TriangleMonitor monitor = planar(new TriangleWindow(NO_LIMIT, NO_RADIUS, false, 999, NO_LIMIT));
    Budget small = new Budget(1 << 20, () -> {});
    assertThatThrownBy(
            () -> {
              for (int id = 0; id < 100; id++) {
                monitor.slide(id, id, id, 0, small);
              }
            })
        .hasMessageEndingWith("Use a smaller k or a smaller radius.");
  }

  @Test
  void badInputIsNamedAndChangesNothing() {
    assertThatThrownBy(() -> new TriangleWindow(1, -2, false, 5, NO_LIMIT))
        .hasMessage("Argument radius must be 0 or more, but is -2");
    TriangleMonitor monitor = planar(new TriangleWindow(1, NO_RADIUS, false, 5, NO_LIMIT));
    assertThatThrownBy(() -> monitor.slide(4, 4, 0, Double.NaN, BUDGET))
        .hasMessage("The row with id 4 has y NaN, which is not a finite number");
    assertThat(monitor.size()).isZero();
  }

  private static TriangleWindow someWindow(double radius, Random random) {
    int limits = random.nextInt(3);
    return new TriangleWindow(
        random.nextInt(1 << random.nextInt(1, 8)),
        radius,
        random.nextBoolean(),
        limits == 0 ? NO_LIMIT : random.nextInt(36),
        limits == 1 ? NO_LIMIT : random.nextInt(36));
  }

  private static TriangleMonitor planar(TriangleWindow window) {
    return new TriangleMonitor(Metric.PLANE, IdOrder.NATURAL, window);
  }

  private static TriangleMonitor over(Reference reference, List<Row> rows, TriangleWindow window) {
    long[] order = rows.stream().mapToLong(Row::order).toArray();
    return TriangleMonitor.over(reference.points(rows), order, window, BUDGET);
  }

  private static Stream<TriangleChange> only(
      List<Triangle> in, List<Triangle> not, boolean enters) {
    return in.stream().filter(t -> !not.contains(t)).map(t -> new TriangleChange(enters, t));
  }
}
