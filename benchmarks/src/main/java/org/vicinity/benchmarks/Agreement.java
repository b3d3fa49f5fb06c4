package org.vicinity.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The checks that make a figure worth reporting. Each failure ends the group. */
final class Agreement {
  /** Peers round distances and add sides in their own ways. */
  private static final double TOLERANCE = 1e-9;

  private Agreement() {}

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException(otherwise);
    }
  }

  static void same(String what, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw mismatch(what, expected, actual);
    }
  }

  /**
   * Requires the same perimeters, and the same corners in every triangle but those that rounding
   * could move past the last place.
   */
  static void sameTriangles(String what, List<Triple> expected, List<Triple> actual) {
    require(!expected.isEmpty(), what + ": there are no triangles to compare");
    same(what + ", in number", expected.size(), actual.size());
    for (int i = 0; i < expected.size(); i++) {
      double perimeter = expected.get(i).perimeter();
      if (!(Math.abs(perimeter - actual.get(i).perimeter()) <= TOLERANCE * perimeter)) {
        throw mismatch(what, expected.get(i), actual.get(i));
      }
    }
    double certain = expected.get(expected.size() - 1).perimeter() * (1 - TOLERANCE);
    same(what, cornersUpTo(certain, expected), cornersUpTo(certain, actual));
  }

  static void samePatterns(String what, Map<String, Double> expected, Map<String, Double> actual) {
    require(!expected.isEmpty(), what + ": there are no patterns to compare");
    same(what, expected, actual);
  }

  private static Set<List<Long>> cornersUpTo(double perimeter, List<Triple> triples) {
    return triples.stream()
        .filter(triple -> triple.perimeter() <= perimeter)
        .map(triple -> List.of(triple.id1(), triple.id2(), triple.id3()))
        .collect(Collectors.toSet());
  }

  private static IllegalStateException mismatch(String what, Object expected, Object actual) {
    return new IllegalStateException(
        "The answers differ: %s%n  expected %.1000s%n  but got  %.1000s"
            .formatted(what, expected, actual));
  }
}
