package org.vicinity.udf.geometry;

import static org.vicinity.udf.geometry.Embedding.AXES;
import static org.vicinity.udf.geometry.LocationTree.BLOCK;
import static org.vicinity.udf.geometry.LocationTree.BOX;
import static org.vicinity.udf.geometry.LocationTree.LEAF;
import static org.vicinity.udf.geometry.LocationTree.ROOT;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.vicinity.udf.Budget;
import org.vicinity.udf.Parallel;

/**
 * Merges coincident points, then splits the locations by rank along the widest axis of each node.
 * Ties go by x, then y, so the order of the input leaves no trace in the tree.
 */
final class LocationTreeBuilder {
  private static final int PEAK_BYTES_PER_POINT = 140;

  /** About how many locations one task handles. */
  private static final int GRAIN = 2048;

  private final Metric metric;
  private final Budget budget;

  // By location, numbered as first met in the input.
  private final double[] xs;
  private final double[] ys;
  private final double[] coordinates;

  // By position in the tree: the location there, and its coordinate on the axis being split.
  private final int[] order;
  private final double[] keys;

  private final double[] boxes;

  private LocationTreeBuilder(Metric metric, double[] xs, double[] ys, int size, Budget budget) {
    this.metric = metric;
    this.budget = budget;
    this.xs = xs;
    this.ys = ys;
    this.coordinates = new double[AXES * size];
    this.order = new int[size];
    this.keys = new double[size];
    int blocks = Math.max(1, (size + BLOCK - 1) / BLOCK);
    int leaves = size <= LEAF ? 1 : HashCommon.nextPowerOfTwo(blocks) * (BLOCK / LEAF);
    this.boxes = new double[BOX * 2 * leaves];
  }

  static LocationTree build(Points points, int[] locationOfPoint, Budget budget) {
    budget.requireBytes(
        (long) PEAK_BYTES_PER_POINT * points.size(),
        "An index of " + points.size() + " points",
        "Filter the table, or give Java a larger heap with -Xmx.");
    double[] xs = new double[points.size()];
    double[] ys = new double[points.size()];
    int size = mergeCoincident(points, xs, ys, locationOfPoint, budget);
    LocationTreeBuilder builder = new LocationTreeBuilder(points.metric(), xs, ys, size, budget);
    builder.embed();
    builder.splitAll();
    return builder.pack(locationOfPoint);
  }

  /** Lists the distinct locations in {@code xs} and {@code ys}, and returns their number. */
  private static int mergeCoincident(
      Points points, double[] xs, double[] ys, int[] locationOfPoint, Budget budget) {
    // Open addressing on plain ints, since a library's map would need an object for each key.
    int[] table = new int[HashCommon.arraySize(points.size(), 0.6f)];
    Arrays.fill(table, -1);
    int mask = table.length - 1;
    int size = 0;
    for (int point = 0; point < points.size(); point++) {
      if (point % GRAIN == 0) {
        budget.poll();
      }
      double x = points.metric().canonicalX(points.x(point), points.y(point));
      double y = points.y(point) + 0.0;
      long hash = HashCommon.murmurHash3(Double.doubleToRawLongBits(x));
      int slot = (int) HashCommon.murmurHash3(hash + Double.doubleToRawLongBits(y)) & mask;
      while (table[slot] >= 0 && (xs[table[slot]] != x || ys[table[slot]] != y)) {
        slot = (slot + 1) & mask;
      }
      if (table[slot] < 0) {
        xs[size] = x;
        ys[size] = y;
        table[slot] = size++;
      }
      locationOfPoint[point] = table[slot];
    }
    return size;
  }

  private void embed() {
    Parallel.forRanges(
        order.length,
        GRAIN,
        (from, to) -> {
          budget.poll();
          for (int location = from; location < to; location++) {
            order[location] = location;
            Embedding.place(metric, xs[location], ys[location], coordinates, AXES * location);
          }
        });
  }

  /** Splits the large nodes a level at a time, then gives each thread whole subtrees. */
  private void splitAll() {
    int[] bounds = {0, order.length};
    while (bounds[1] > GRAIN) {
      int[] level = bounds;
      int nodes = level.length - 1;
      int[] below = new int[2 * nodes + 1];
      Parallel.forEach(
          nodes,
          i -> {
            budget.poll();
            below[2 * i + 1] = split(ROOT * nodes + i, level[i], level[i + 1]);
            below[2 * i + 2] = level[i + 1];
          });
      bounds = below;
    }
    int[] level = bounds;
    int nodes = level.length - 1;
    Parallel.forEach(
        nodes,
        i -> {
          budget.poll();
          splitSubtree(ROOT * nodes + i, level[i], level[i + 1]);
        });
  }

  private void splitSubtree(int node, int from, int to) {
    if (to - from <= LEAF) {
      measure(node, from, to);
      sortLeaf(from, to);
      return;
    }
    int middle = split(node, from, to);
    splitSubtree(2 * node, from, middle);
    splitSubtree(2 * node + 1, middle, to);
  }

  private int split(int node, int from, int to) {
    int axis = measure(node, from, to);
    for (int i = from; i < to; i++) {
      keys[i] = coordinates[AXES * order[i] + axis];
    }
    int middle = LocationTree.middle(from, to);
    select(from, to, middle);
    return middle;
  }

  /** Records the box of a node, and returns its widest axis. */
  private int measure(int node, int from, int to) {
    int widestAxis = 0;
    double widest = 0;
    for (int axis = 0; axis < (metric == Metric.PLANE ? 2 : AXES); axis++) {
      double low = Double.MAX_VALUE;
      double high = -Double.MAX_VALUE;
      for (int i = from; i < to; i++) {
        double value = coordinates[AXES * order[i] + axis];
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      boxes[BOX * node + axis] = low;
      boxes[BOX * node + AXES + axis] = high;
      if (high - low > widest) {
        widest = high - low;
        widestAxis = axis;
      }
    }
    return widestAxis;
  }

  /** Quickselect: moves the lowest locations of the range to the positions before {@code rank}. */
  private void select(int from, int to, int rank) {
    while (from < rank && rank < to) {
      int last = to - 1;
      swap(ThreadLocalRandom.current().nextInt(from, to), last);
      double pivotKey = keys[last];
      int pivot = order[last];
      // Positions from..lower precede the pivot, and lower..i follow it. Swapping every time
      // spares a branch that could not be predicted.
      int lower = from;
      for (int i = from; i < last; i++) {
        double key = keys[i];
        int location = order[i];
        swap(i, lower);
        if (key == pivotKey) {
          lower += precedes(location, pivot) ? 1 : 0;
        } else {
          lower += (int) (Double.doubleToRawLongBits(key - pivotKey) >>> 63);
        }
      }
      swap(lower, last);
      if (lower < rank) {
        from = lower + 1;
      } else {
        to = lower;
      }
    }
  }

  private void sortLeaf(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int location = order[i];
      int gap = i;
      for (; gap > from && precedes(location, order[gap - 1]); gap--) {
        order[gap] = order[gap - 1];
      }
      order[gap] = location;
    }
  }

  private boolean precedes(int a, int b) {
    return xs[a] < xs[b] || (xs[a] == xs[b] && ys[a] < ys[b]);
  }

  private void swap(int i, int j) {
    double key = keys[i];
    keys[i] = keys[j];
    keys[j] = key;
    int location = order[i];
    order[i] = order[j];
    order[j] = location;
  }

  /** Renumbers the locations by their positions in the tree. */
  private LocationTree pack(int[] locationOfPoint) {
    int size = order.length;
    double[] packedXs = new double[size];
    double[] packedYs = new double[size];
    double[] packedCoordinates = new double[AXES * size];
    int[] positionOf = new int[size];
    Parallel.forRanges(
        size,
        8 * GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            packedXs[i] = xs[order[i]];
            packedYs[i] = ys[order[i]];
            System.arraycopy(coordinates, AXES * order[i], packedCoordinates, AXES * i, AXES);
            positionOf[order[i]] = i;
          }
        });
    Arrays.setAll(locationOfPoint, point -> positionOf[locationOfPoint[point]]);
    return new LocationTree(metric, packedXs, packedYs, packedCoordinates, boxes);
  }
}
