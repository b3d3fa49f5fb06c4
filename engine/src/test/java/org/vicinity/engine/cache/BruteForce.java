package org.vicinity.engine.cache;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vicinity.udf.geometry.Metric;

/** Plain answers from a table's rows, to hold the live indexes to. */
final class BruteForce {
  private BruteForce() {}

  @SuppressWarnings("unchecked") // Ids of one column are of one comparable class.
  static final Comparator<Object> ID_ORDER = (a, b) -> ((Comparable<Object>) a).compareTo(b);

  /**
   * Rows of (node, distance), from rows of (src, dst, weight), by relaxing until nothing changes.
   */
  static List<List<Object>> nearestNodes(
      List<List<Object>> edges, Object start, int k, boolean directed) {
    Map<Object, Double> distances = new HashMap<>();
    if (edges.stream().anyMatch(edge -> edge.subList(0, 2).contains(start))) {
      distances.put(start, 0.0);
    }
    for (Map<Object, Double> before = Map.of(); !before.equals(distances); ) {
      before = Map.copyOf(distances);
      for (List<Object> edge : edges) {
        for (int from = 0; from < (directed ? 1 : 2); from++) {
          if (distances.containsKey(edge.get(from))) {
            distances.merge(
                edge.get(1 - from),
                distances.get(edge.get(from)) + (Double) edge.get(2),
                Math::min);
          }
        }
      }
    }
    return distances.entrySet().stream()
        .sorted(
            Map.Entry.<Object, Double>comparingByValue().thenComparing(Map.Entry::getKey, ID_ORDER))
        .limit(k)
        .map(entry -> List.of(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Rows of (id1, id2, id3, perimeter), from planar rows of (id, x, y), best kept first. */
  static List<List<Object>> triangles(List<List<Object>> rows, int k, boolean distinctLocations) {
    Set<List<Object>> seen = new HashSet<>();
    List<List<Object>> points =
        rows.stream()
            .filter(row -> seen.add(row.subList(1, 3)) || !distinctLocations)
            .sorted(Comparator.comparing(row -> row.get(0), ID_ORDER))
            .toList();
    List<List<Object>> all = new ArrayList<>();
    for (int a = 0; a < points.size(); a++) {
      for (int b = a + 1; b < points.size(); b++) {
        for (int c = b + 1; c < points.size(); c++) {
          double[] sides = {
            distance(points.get(a), points.get(b)),
            distance(points.get(b), points.get(c)),
            distance(points.get(a), points.get(c))
          };
          Arrays.sort(sides);
          all.add(
              List.of(
                  points.get(a).get(0),
                  points.get(b).get(0),
                  points.get(c).get(0),
                  sides[0] + sides[1] + sides[2]));
        }
      }
    }
    // The sort is stable, and the triples were made in the order of their ids.
    return all.stream()
        .sorted(Comparator.comparing(triangle -> (Double) triangle.get(3)))
        .limit(k)
        .toList();
  }

  /** Rows of (id1, id2, distance), from planar rows of (id, x, y). */
  static List<List<Object>> pairs(List<List<Object>> points, double radius) {
    return points.stream()
        .flatMap(
            a ->
                points.stream()
                    .filter(
                        b -> ID_ORDER.compare(a.get(0), b.get(0)) < 0 && distance(a, b) <= radius)
                    .map(b -> List.of(a.get(0), b.get(0), distance(a, b))))
        .toList();
  }

  private static double distance(List<Object> a, List<Object> b) {
    return Metric.PLANE.distance(
        (Double) a.get(1), (Double) a.get(2), (Double) b.get(1), (Double) b.get(2));
  }
}
