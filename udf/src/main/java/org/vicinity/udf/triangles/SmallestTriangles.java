package org.vicinity.udf.triangles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The smallest triangles of a window, in result order. The list is a prefix of the window's full
 * ranking: if it has 15 triangles, they are the best 15. Immutable.
 */
final class SmallestTriangles {
  private final List<Triangle> triangles;
  private final boolean complete;

  SmallestTriangles(List<Triangle> triangles, boolean complete) {
    this.triangles = triangles;
    this.complete = complete;
  }

  List<Triangle> triangles() {
    return triangles;
  }

  /** Whether the window has no other triangle at all. */
  boolean complete() {
    return complete;
  }

  /** The first {@code k}, or all if there are fewer. */
  List<Triangle> top(long k) {
    return Collections.unmodifiableList(firstOnly(k));
  }

  /**
   * This list without the triangles that have a given corner; the same object if there are none.
   */
  SmallestTriangles without(long id) {
    if (!anyHasCorner(id)) {
      return this;
    }
    List<Triangle> kept = new ArrayList<>(triangles);
    kept.removeIf(triangle -> hasCorner(triangle, id));
    return new SmallestTriangles(kept, complete);
  }

  /** Merges in sorted triangles, some of which may be here already, up to a capacity. */
  SmallestTriangles with(List<Triangle> arrivals, long capacity, ResultOrder order) {
    if (arrivals.isEmpty()) {
      return this;
    }
    List<Triangle> merged = new ArrayList<>();
    int held = 0;
    int arrived = 0;
    while (merged.size() < capacity && (held < triangles.size() || arrived < arrivals.size())) {
      int sign = compareHeads(triangles, held, arrivals, arrived, order);
      merged.add(sign <= 0 ? triangles.get(held) : arrivals.get(arrived));
      held += sign <= 0 ? 1 : 0;
      arrived += sign >= 0 ? 1 : 0;
    }
    return new SmallestTriangles(merged, complete && merged.size() < capacity);
  }

  /**
   * How the first {@code k} differ from an earlier list's: those that left, then those that came.
   */
  List<TriangleChange> changesSince(SmallestTriangles earlier, long k, ResultOrder order) {
    List<Triangle> before = earlier.firstOnly(k);
    List<Triangle> after = firstOnly(k);
    List<TriangleChange> changes = new ArrayList<>(before.size() + after.size());
    List<TriangleChange> entries = new ArrayList<>(after.size());
    int old = 0;
    int now = 0;
    while (old < before.size() || now < after.size()) {
      int sign = compareHeads(before, old, after, now, order);
      if (sign < 0) {
        changes.add(new TriangleChange(false, before.get(old++)));
      } else if (sign > 0) {
        entries.add(new TriangleChange(true, after.get(now++)));
      } else {
        old++;
        now++;
      }
    }
    changes.addAll(entries);
    return changes;
  }

  private boolean anyHasCorner(long id) {
    for (int i = 0; i < triangles.size(); i++) {
      if (hasCorner(triangles.get(i), id)) {
        return true;
      }
    }
    return false;
  }

  private List<Triangle> firstOnly(long k) {
    return triangles.size() <= k ? triangles : new ArrayList<>(triangles.subList(0, (int) k));
  }

  /** Compares the next triangles of two lists; a list that has run out comes last. */
  private static int compareHeads(
      List<Triangle> left, int i, List<Triangle> right, int j, ResultOrder order) {
    if (i == left.size() || j == right.size()) {
      return i == left.size() ? 1 : -1;
    }
    return order.compare(left.get(i), right.get(j));
  }

  private static boolean hasCorner(Triangle triangle, long id) {
    return triangle.id1() == id || triangle.id2() == id || triangle.id3() == id;
  }
}
