package org.vicinity.udf.triangles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/** The definitions, written as plainly as possible: every triple is tried. */
record Reference(Metric metric, IdOrder idOrder) {
  static final double NO_RADIUS = Double.POSITIVE_INFINITY;

  record Row(long id, long order, double x, double y) {}

  static Reference random(Random random) {
    return new Reference(
        random.nextBoolean() ? Metric.PLANE : Metric.SPHERE,
        random.nextInt(4) == 0 ? (a, b) -> Long.compare(b, a) : IdOrder.NATURAL);
  }

  Points points(List<Row> rows) {
    return new Points(
        metric,
        idOrder,
        rows.stream().mapToLong(Row::id).toArray(),
        rows.stream().mapToDouble(Row::x).toArray(),
        rows.stream().mapToDouble(Row::y).toArray());
  }

  double distance(Row a, Row b) {
    return metric.distance(a.x, a.y, b.x, b.y);
  }

  /** No limit, zero, or exactly the distance between two of the rows. */
  double someRadius(List<Row> rows, Random random) {
    if (rows.isEmpty() || random.nextInt(3) == 0) {
      return random.nextInt(5) == 0 ? 0 : NO_RADIUS;
    }
    Row from = rows.get(random.nextInt(rows.size()));
    double[] distances = rows.stream().mapToDouble(row -> distance(from, row)).sorted().toArray();
    return distances[random.nextInt(1 + random.nextInt(rows.size()))];
  }

  Comparator<Row> oldestFirst() {
    return Comparator.comparingLong(Row::order).thenComparing(Row::id, idOrder::compare);
  }

  List<Row> inWindow(List<Row> rows, TriangleWindow window) {
    long newest = rows.stream().mapToLong(Row::order).max().orElse(0);
    return rows.stream()
        .sorted(oldestFirst().reversed())
        .limit(window.lastN())
        .filter(row -> newest - row.order <= window.lastSpan())
        .toList();
  }

  List<Triangle> topK(List<Row> rows, TriangleWindow window) {
    return topK(
        inWindow(rows, window),
        window.distinctLocations(),
        window.k(),
        window.radius(),
        PerimeterOrder.ASCENDING);
  }

  List<Triangle> topK(List<Row> all, boolean distinct, long k, double radius, PerimeterOrder sum) {
    Set<List<Double>> taken = new HashSet<>();
    List<Row> rows = new ArrayList<>();
    for (Row row : all.stream().sorted(oldestFirst()).toList()) {
      if (taken.add(List.of(metric.canonicalX(row.x, row.y), row.y + 0.0)) || !distinct) {
        rows.add(row);
      }
    }
    rows.sort(Comparator.comparing(Row::id, idOrder::compare));
    double[][] sides =
        rows.stream()
            .map(a -> rows.stream().mapToDouble(b -> distance(a, b)).toArray())
            .toArray(double[][]::new);
    List<Triangle> triangles = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      for (int j = i + 1; j < rows.size(); j++) {
        for (int l = j + 1; l < rows.size() && sides[i][j] <= radius; l++) {
          if (sides[i][l] <= radius && sides[j][l] <= radius) {
            Row a = rows.get(i);
            Row b = rows.get(j);
            Row c = rows.get(l);
            double perimeter = perimeter(sum, sides[i][j], sides[i][l], sides[j][l]);
            triangles.add(new Triangle(a.id, b.id, c.id, perimeter, a.x, a.y, b.x, b.y, c.x, c.y));
          }
        }
      }
    }
    // The sort is stable, and the triples were made in id order.
    triangles.sort(Comparator.comparingDouble(Triangle::perimeter));
    return triangles.subList(0, (int) Math.min(k, triangles.size()));
  }

  private static double perimeter(PerimeterOrder sum, double s12, double s13, double s23) {
    double[] terms =
        switch (sum) {
          case ASCENDING, SIDE23_LAST -> new double[] {s12, s13, s23};
          case SIDE13_LAST -> new double[] {s12, s23, s13};
          case SIDE12_LAST -> new double[] {s13, s23, s12};
        };
    if (sum == PerimeterOrder.ASCENDING) {
      Arrays.sort(terms);
    }
    return terms[0] + terms[1] + terms[2];
  }
}
