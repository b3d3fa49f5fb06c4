package org.vicinity.udf.triangles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.udf.triangles.Reference.NO_RADIUS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.triangles.Reference.Row;

/** Inputs that are too large for brute force and that tempt a search into quadratic work. */
class HardInputTest {
  private static final Budget BUDGET = Budget.standard();
  private static final int SIZE = 12_000;
  private static final int WINDOW = 9000;

  enum Shape {
    THREE_CROWDS,
    CROWDS_NO_DISTANCE_APART,
    LATTICE,
    LINE,
    OUTLIERS,
    SCALES,
    WIDENING_SPIRAL,
    POLAR_CAP;

    Row row(int i, Random random) {
      double u = random.nextDouble();
      double v = random.nextDouble();
      double[] at =
          switch (this) {
            case THREE_CROWDS -> new double[] {i % 3 / 10.0, 0};
            case CROWDS_NO_DISTANCE_APART -> new double[] {i % 3 * 1e-200, 5};
            case LATTICE -> new double[] {i % 128 / 8.0, Math.floorDiv(i, 128) / 8.0};
            case LINE -> new double[] {i / 1024.0, 0};
            case OUTLIERS ->
                i % 4000 < 3 ? new double[] {170 + u / 1e12, -80} : new double[] {u / 1e9, v / 1e9};
            case SCALES -> {
              double scale = Math.pow(0.001, i % 4);
              yield new double[] {i % 4 * 10 + scale * u, scale * v};
            }
            case WIDENING_SPIRAL -> {
              double scale = Math.pow(0.999, SIZE - i);
              yield new double[] {scale * Math.cos(i), scale * Math.sin(i)};
            }
            case POLAR_CAP -> new double[] {360 * u - 180, 90 - v / 1000};
          };
      return new Row(i, i, at[0], at[1]);
    }

    List<Row> rows() {
      Random random = new Random(1);
      return IntStream.range(0, SIZE).mapToObj(i -> row(i, random)).toList();
    }
  }

  /** Work is counted in comparisons of ids, which every triangle that is looked at takes. */
  @ParameterizedTest
  @EnumSource
  void slidingAgreesWithAFreshIndexAndLooksAtFewTriangles(Shape shape) {
    List<Row> rows = shape.rows();
    for (Metric metric : Metric.values()) {
      LongAdder comparisons = new LongAdder();
      IdOrder counting =
          (a, b) -> {
            comparisons.increment();
            return Long.compare(a, b);
          };
      Reference reference = new Reference(metric, counting);
      TriangleMonitor monitor =
          TriangleMonitor.over(
              reference.points(rows.subList(0, WINDOW)),
              rows.stream().limit(WINDOW).mapToLong(Row::order).toArray(),
              new TriangleWindow(20, NO_RADIUS, false, WINDOW, Long.MAX_VALUE),
              BUDGET);
      for (Row row : rows.subList(WINDOW, SIZE)) {
        monitor.slide(row.id(), row.order(), row.x(), row.y(), BUDGET);
      }
      TriangleIndex index =
          TriangleIndex.build(reference.points(rows.subList(SIZE - WINDOW, SIZE)), false, BUDGET);
      assertThat(monitor.topK()).hasSize(20).isEqualTo(index.topK(20, NO_RADIUS, BUDGET));
      assertThat(index.topK(3000, NO_RADIUS, PerimeterOrder.SIDE13_LAST, BUDGET)).hasSize(3000);
      assertThat(comparisons.sum()).as("%s", metric).isLessThan(500L * SIZE);
    }
  }

  @Test
  void aLatticeBreaksItsTiesByIdAndRespectsTheRadius() {
    Reference plane = new Reference(Metric.PLANE, IdOrder.NATURAL);
    TriangleIndex index = TriangleIndex.build(plane.points(Shape.LATTICE.rows()), false, BUDGET);
    assertThat(index.topK(4, NO_RADIUS, BUDGET))
        .map(t -> List.of(t.id1(), t.id2(), t.id3()))
        .containsExactly(
            List.of(0L, 1L, 128L),
            List.of(0L, 1L, 129L),
            List.of(0L, 128L, 129L),
            List.of(1L, 2L, 129L));
    assertThat(index.topK(4, 1.4 / 8, BUDGET)).isEmpty();
  }

  /** Groups of three lie far apart, some across leaves and some across the antimeridian. */
  @ParameterizedTest
  @EnumSource
  void everyPlantedTriangleIsFound(Metric metric) {
    Random random = new Random(5);
    List<Row> rows = new ArrayList<>();
    for (int group = 0; group < 4000; group++) {
      double x = group % 80 * 4.5 - 180;
      double y = Math.floorDiv(group, 80) * 2 - 50 + random.nextDouble();
      for (int corner = 0; corner < 3; corner++) {
        double east = Math.IEEEremainder(x + random.nextDouble(-0.1, 0.1), 360);
        rows.add(new Row(rows.size(), 0, east, y + random.nextDouble(0.2)));
      }
    }
    Reference reference = new Reference(metric, IdOrder.NATURAL);
    double radius = metric.distance(0, 0, 0.3, 0);
    List<Triangle> planted =
        IntStream.range(0, 4000)
            .mapToObj(group -> rows.subList(3 * group, 3 * group + 3))
            .flatMap(
                three -> reference.topK(three, false, 1, radius, PerimeterOrder.ASCENDING).stream())
            .sorted(Comparator.comparingDouble(Triangle::perimeter))
            .toList();
    TriangleIndex index = TriangleIndex.build(reference.points(rows), false, BUDGET);
    assertThat(index.topK(1000, NO_RADIUS, BUDGET)).isEqualTo(planted.subList(0, 1000));
    assertThat(index.topK(Long.MAX_VALUE, radius, BUDGET)).isEqualTo(planted);
  }
}
