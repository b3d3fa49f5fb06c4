package org.vicinity.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
      if (!close(expected.get(i).perimeter(), actual.get(i).perimeter())) {
        throw mismatch(what, expected.get(i), actual.get(i));
      }
    }
    double certain = expected.get(expected.size() - 1).perimeter() * (1 - TOLERANCE);
    same(what, cornersUpTo(certain, expected), cornersUpTo(certain, actual));
  }

  /**
   * Requires the same rows in the same order. Only floating-point values may differ by rounding.
   */
  static void sameRows(String what, List<List<Object>> expected, List<List<Object>> actual) {
    require(!expected.isEmpty(), what + ": there are no rows to compare");
    same(what + ", in number", expected.size(), actual.size());
    for (int i = 0; i < expected.size(); i++) {
      List<Object> wanted = expected.get(i);
      List<Object> got = actual.get(i);
      if (wanted.size() != got.size()
          || !IntStream.range(0, got.size()).allMatch(c -> close(wanted.get(c), got.get(c)))) {
        throw mismatch(what, wanted, got);
      }
    }
  }

  private static boolean close(Object expected, Object actual) {
    return (expected instanceof Double a && actual instanceof Double b)
        ? Math.abs(a - b) <= TOLERANCE * Math.abs(a)
        : expected.equals(actual);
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
