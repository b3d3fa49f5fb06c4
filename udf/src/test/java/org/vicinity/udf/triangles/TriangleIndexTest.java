package org.vicinity.udf.triangles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.udf.triangles.PerimeterOrder.ASCENDING;
import static org.vicinity.udf.triangles.Reference.NO_RADIUS;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.triangles.Reference.Row;

class TriangleIndexTest {
  private static final Budget BUDGET = Budget.standard();
  private static final Reference PLANE = new Reference(Metric.PLANE, IdOrder.NATURAL);

  @Test
  void theRadiusIncludesItsBoundary() {
    TriangleIndex index = build(List.of(row(7, 0, 0), row(2, 3, 0), row(5, 0, 4)));
    assertThat(index.topK(9, 5, BUDGET))
        .containsExactly(new Triangle(2, 5, 7, 12, 3, 0, 0, 4, 0, 0));
    assertThat(index.topK(9, Math.nextDown(5.0), BUDGET)).isEmpty();
  }

  @Test
  void agreesWithBruteForce() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed * 7919L);
      Reference reference = Reference.random(random);
      List<Row> rows = new RandomRows(random).take(random.nextInt(seed % 10 == 0 ? 80 : 36));
      boolean distinct = random.nextBoolean();
      TriangleIndex index = TriangleIndex.build(reference.points(rows), distinct, BUDGET);
      for (PerimeterOrder order : PerimeterOrder.values()) {
        long k = random.nextInt(8) == 0 ? Long.MAX_VALUE : random.nextInt(1 << random.nextInt(10));
        double radius = reference.someRadius(rows, random);
        assertThat(index.topK(k, radius, order, BUDGET))
            .as("seed %d, %s", seed, order)
            .isEqualTo(reference.topK(rows, distinct, k, radius, order));
      }
    }
  }

  /** An index made for a tiny k has a near horizon even on the few rows that brute force allows. */
  @Test
  void agreesWithBruteForceAfterEveryChangeWhateverTheHorizon() {
    for (int seed = 0; seed < 80; seed++) {
      Random random = new Random(seed * 7919L);
      Reference reference = Reference.random(random);
      RandomRows source = new RandomRows(random);
      List<Row> rows = source.take(random.nextInt(40));
      boolean distinct = random.nextBoolean();
      var purpose = new SiteIndex.Purpose(distinct, NO_RADIUS, random.nextInt(3));
      SiteIndex index = SiteIndex.build(reference.points(rows), null, purpose, BUDGET);
      for (int step = 0; step < 100; step++) {
        if (random.nextInt(60) >= rows.size()) {
          Row row = source.next(0);
          rows.add(row);
          index.insert(row.id(), 0, row.x(), row.y());
        } else {
          Row row = rows.remove(random.nextInt(rows.size()));
          index.remove(row.id(), 0, row.x(), row.y());
        }
        index = step % 37 == 0 ? index.copy() : index.compacted(BUDGET);
        long k = random.nextInt(step % 25 == 24 ? 200 : 5);
        double radius = reference.someRadius(rows, random);
        PerimeterOrder order = List.of(PerimeterOrder.values()).get(random.nextInt(4));
        assertThat(index.topK(k, radius, order, BUDGET))
            .as("seed %d, step %d", seed, step)
            .isEqualTo(reference.topK(rows, distinct, k, radius, order));
      }
    }
  }

  @Test
  void aLargeIndexAnswersTheSameWhateverItsHistory() {
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed * 7919L);
      Reference reference = Reference.random(random);
      RandomRows source = new RandomRows(random);
      List<Row> rows = source.take(4000);
      boolean distinct = random.nextBoolean();
      TriangleIndex index = TriangleIndex.build(reference.points(rows), distinct, BUDGET);
      for (int step = 1; step <= 2400; step++) {
        Row added = source.next(0);
        Row gone = rows.set(random.nextInt(rows.size()), added);
        index.remove(gone.id(), gone.x(), gone.y());
        index.insert(added.id(), added.x(), added.y());
        if (step % 800 == 0) {
          TriangleIndex fresh = TriangleIndex.build(reference.points(rows), distinct, BUDGET);
          assertThat(index.topK(step, NO_RADIUS, BUDGET))
              .as("seed %d, step %d", seed, step)
              .isEqualTo(fresh.topK(step, NO_RADIUS, BUDGET));
        }
      }
    }
  }

  @Test
  void aCopyChangesIndependently() {
    List<Row> rows = new RandomRows(new Random(3)).take(50);
    TriangleIndex original = build(rows);
    TriangleIndex copy = original.copy();
    rows.subList(0, 20).forEach(row -> copy.remove(row.id(), row.x(), row.y()));
    rows.subList(30, 50).forEach(row -> original.remove(row.id(), row.x(), row.y()));
    assertThat(copy.topK(40, NO_RADIUS, BUDGET))
        .isEqualTo(PLANE.topK(rows.subList(20, 50), false, 40, NO_RADIUS, ASCENDING));
    assertThat(original.topK(40, NO_RADIUS, BUDGET))
        .isEqualTo(PLANE.topK(rows.subList(0, 30), false, 40, NO_RADIUS, ASCENDING));
  }

  @Test
  void queriesThatWidenTheHorizonMayRunTogether() {
    List<Row> rows = scattered(20_000);
    List<Triangle> expected = build(rows).topK(16_000, NO_RADIUS, BUDGET);
    TriangleIndex shared = build(rows);
    IntStream.rangeClosed(1, 8)
        .parallel()
        .map(i -> 2000 * i)
        .forEach(
            k -> assertThat(shared.topK(k, NO_RADIUS, BUDGET)).isEqualTo(expected.subList(0, k)));
  }

  @Test
  void aHugeAnswerIsRefusedWithOrWithoutARadius() {
    TriangleIndex index = build(scattered(2000));
    Budget small = new Budget(4 << 20, () -> {});
    for (double radius : new double[] {NO_RADIUS, 0.5}) {
      assertThatThrownBy(() -> index.topK(Long.MAX_VALUE, radius, small))
          .hasMessage(
              "The list of triangles needs more than the memory budget of 4 MB."
                  + " Use a smaller k or a smaller radius.");
    }
    assertThat(index.topK(Long.MAX_VALUE, 0.01, small)).isNotEmpty();
  }

  @Test
  void aCancelledQueryStopsAndLeavesTheIndexWhole() {
    TriangleIndex index = build(scattered(2000));
    VicinityException stop = new VicinityException(SqlState.CANCELLED, "Cancelled");
    Budget cancelled =
        new Budget(
            Long.MAX_VALUE,
            () -> {
              throw stop;
            });
    assertThatThrownBy(() -> index.topK(100_000, NO_RADIUS, cancelled)).isSameAs(stop);
    assertThat(index.topK(10, NO_RADIUS, BUDGET)).hasSize(10);
  }

  @Test
  void badInputIsNamedAndChangesNothing() {
    TriangleIndex index = build(List.of(row(1, 0, 0)));
    assertThatThrownBy(() -> index.topK(-1, 1, BUDGET))
        .hasMessage("Argument k must be 0 or more, but is -1");
    assertThatThrownBy(() -> index.topK(1, Double.NaN, BUDGET))
        .hasMessage("Argument radius must be 0 or more, but is NaN");
    assertThatThrownBy(() -> index.insert(4, Double.NaN, 0))
        .hasMessage("The row with id 4 has x NaN, which is not a finite number");
    assertThatThrownBy(() -> index.remove(2, 0, 0))
        .hasMessage("No row with id 2 is at the given location");
    assertThat(index.size()).isEqualTo(1);
  }

  private static List<Row> scattered(int size) {
    Random random = new Random(size);
    List<Row> rows = new ArrayList<>();
    while (rows.size() < size) {
      rows.add(row(rows.size(), random.nextDouble(), random.nextDouble()));
    }
    return rows;
  }

  private static Row row(long id, double x, double y) {
    return new Row(id, 0, x, y);
  }

  private static TriangleIndex build(List<Row> rows) {
    return TriangleIndex.build(PLANE.points(rows), false, BUDGET);
  }
}
