package org.vicinity.udf.geometry;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;

/**
 * Points that were indexed together: a tree of their locations and, in consecutive slots, each
 * location's ids in order. Points can be marked as removed, but not added.
 */
final class PointRun {
  private final LocationTree tree;
  private final IdOrder idOrder;
  private final int[] firstSlot;
  private final long[] ids;
  private final BitSet removed;
  private int size;

  private PointRun(
      LocationTree tree, IdOrder idOrder, int[] firstSlot, long[] ids, BitSet removed) {
    this.tree = tree;
    this.idOrder = idOrder;
    this.firstSlot = firstSlot;
    this.ids = ids;
    this.removed = removed;
    this.size = ids.length - removed.cardinality();
  }

  static PointRun of(Points points, Budget budget) {
    int[] locationOfPoint = new int[points.size()];
    LocationTree tree = LocationTree.build(points, locationOfPoint, budget);
    int[] firstSlot = new int[tree.size() + 1];
    for (int location : locationOfPoint) {
      firstSlot[location]++;
    }
    for (int location = 0; location < tree.size(); location++) {
      firstSlot[location + 1] += firstSlot[location];
    }
    long[] ids = new long[points.size()];
    for (int point = points.size() - 1; point >= 0; point--) {
      ids[--firstSlot[locationOfPoint[point]]] = points.id(point);
    }
    IdOrder idOrder = points.idOrder();
    for (int location = 0; location < tree.size(); location++) {
      if (firstSlot[location + 1] - firstSlot[location] > 1) {
        LongArrays.quickSort(ids, firstSlot[location], firstSlot[location + 1], idOrder::compare);
      }
    }
    return new PointRun(tree, idOrder, firstSlot, ids, new BitSet());
  }

  /** One run with the remaining points of one or more runs. */
  static PointRun merge(List<PointRun> runs, Budget budget) {
    int size = runs.stream().mapToInt(PointRun::size).sum();
    long[] ids = new long[size];
    double[] xs = new double[size];
    double[] ys = new double[size];
    int point = 0;
    for (PointRun run : runs) {
      for (int location = 0; location < run.tree.size(); location++) {
        int end = run.endSlot(location);
        int first = point;
        for (int slot = run.firstSlot(location); slot < end; slot++) {
          if (run.holds(slot)) {
            ids[point++] = run.ids[slot];
          }
        }
        Arrays.fill(xs, first, point, run.tree.x(location));
        Arrays.fill(ys, first, point, run.tree.y(location));
      }
    }
    PointRun any = runs.get(0);
    return of(new Points(any.tree.metric(), any.idOrder, ids, xs, ys), budget);
  }

  LocationTree tree() {
    return tree;
  }

  IdOrder idOrder() {
    return idOrder;
  }

  int firstSlot(int location) {
    return firstSlot[location];
  }

  int endSlot(int location) {
    return firstSlot[location + 1];
  }

  /** Whether the point in this slot is still there. */
  boolean holds(int slot) {
    return size == ids.length || !removed.get(slot);
  }

  long id(int slot) {
    return ids[slot];
  }

  void addIdsAt(int location, LongArrayList target) {
    for (int slot = firstSlot(location); slot < endSlot(location); slot++) {
      if (holds(slot)) {
        target.add(ids[slot]);
      }
    }
  }

  /** The number of points that remain. */
  int size() {
    return size;
  }

  int removedCount() {
    return ids.length - size;
  }

  /** Marks a point as removed, or returns false if this run does not hold it. */
  boolean remove(long id, double x, double y) {
    int location = tree.find(x, y);
    if (location < 0) {
      return false;
    }
    int slot =
        LongArrays.binarySearch(ids, firstSlot(location), endSlot(location), id, idOrder::compare);
    if (slot < 0 || !holds(slot)) {
      return false;
    }
    removed.set(slot);
    size--;
    return true;
  }

  PointRun copy() {
    return new PointRun(tree, idOrder, firstSlot, ids, BitSet.valueOf(removed.toLongArray()));
  }

  long bytes() {
    return tree.bytes()
        + (long) Integer.BYTES * firstSlot.length
        + (long) Long.BYTES * ids.length
        + removed.size() / Byte.SIZE;
  }
}
