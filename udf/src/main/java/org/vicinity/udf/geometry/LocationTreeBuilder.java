package org.vicinity.udf.geometry;

import static org.vicinity.udf.geometry.Embedding.AXES;
import static org.vicinity.udf.geometry.LocationTree.BLOCK;
import static org.vicinity.udf.geometry.LocationTree.BOX;
import static org.vicinity.udf.geometry.LocationTree.LEAF;
import static org.vicinity.udf.geometry.LocationTree.ROOT;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vicinity.udf.Budget;
import org.vicinity.udf.Parallel;

/**
 * Merges coincident points, then splits the locations by rank along the widest axis of each node.
 * Ties go by x, then y, so the order of the input leaves no trace in the tree.
 *
 * <p>The locations are sorted once along each axis, and a split keeps each of those lists sorted
 * within both halves. So a node's box and its median are read off, not searched for.
 */
final class LocationTreeBuilder {
  private static final int PEAK_BYTES_PER_POINT = 140;

  /** About how many locations one task handles. */
  private static final int GRAIN = 2048;

  private final Metric metric;
  private final Budget budget;
  private final int size;

  // By location, numbered in the order of x and then y.
  private final double[] xs;
  private final double[] ys;
  private final double[] coordinates;

  /** For each axis that is used: the locations by node, and within a node along that axis. */
  private final int[][] sorted;

  /** For each of those axes: every location's rank along it. */
  private final int[][] ranks;

  private final int[] spare;
  private final double[] boxes;
  private final byte[] axes;

  private LocationTreeBuilder(Metric metric, double[] xs, double[] ys, int size, Budget budget) {
    this.metric = metric;
    this.budget = budget;
    this.size = size;
    this.xs = xs;
    this.ys = ys;
    coordinates = new double[AXES * size];
    sorted = new int[metric == Metric.PLANE ? 2 : AXES][];
    ranks = new int[sorted.length][size];
    spare = new int[size];
    int blocks = Math.max(1, (size + BLOCK - 1) / BLOCK);
    int leaves = size <= LEAF ? 1 : HashCommon.nextPowerOfTwo(blocks) * (BLOCK / LEAF);
    boxes = new double[BOX * 2 * leaves];
    axes = new byte[leaves];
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
    builder.sortAlongAxes();
    if (size > 0) {
      builder.splitAll();
    }
    return builder.pack(locationOfPoint);
  }

  /** Lists the distinct locations in {@code xs} and {@code ys}, and returns their number. */
  private static int mergeCoincident(
      Points points, double[] xs, double[] ys, int[] locationOfPoint, Budget budget) {
    IntToDoubleFunction canonicalX =
        point -> points.metric().canonicalX(points.x(point), points.y(point));
    int size = 0;
    for (int point : RadixSort.order(points.size(), canonicalX, points::y, budget)) {
      xs[size] = canonicalX.applyAsDouble(point);
      ys[size] = points.y(point) + 0.0;
      if (size == 0 || xs[size] != xs[size - 1] || ys[size] != ys[size - 1]) {
        size++;
      }
      locationOfPoint[point] = size - 1;
    }
    return size;
  }

  private void embed() {
    Parallel.forRanges(
        size,
        GRAIN,
        (from, to) -> {
          budget.poll();
          for (int location = from; location < to; location++) {

            Embedding.place(metric, xs[location], ys[location], coordinates, AXES * location);
          }
        });
  }

  private void sortAlongAxes() {
    Parallel.forEach(
        sorted.length,
        axis -> {
          sorted[axis] =
              metric == Metric.PLANE && axis == 0
                  ? IntStream.range(0, size).toArray()
                  : RadixSort.order(size, location -> coordinates[AXES * location + axis], budget);
          for (int rank = 0; rank < size; rank++) {
            ranks[axis][sorted[axis][rank]] = rank;
          }
        });
  }

  /** Splits the large nodes a level at a time, then gives each thread whole subtrees. */
  private void splitAll() {
    int[] bounds = {0, size};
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
      Arrays.sort(sorted[0], from, to);
      return;
    }
    int middle = split(node, from, to);
    splitSubtree(2 * node, from, middle);
    splitSubtree(2 * node + 1, middle, to);
  }

  private int split(int node, int from, int to) {
    int axis = measure(node, from, to);
    axes[node] = (byte) axis;
    int middle = LocationTree.middle(from, to);
    for (int other = 0; other < sorted.length; other++) {
      if (other != axis) {
        partition(sorted[other], from, to, ranks[axis], ranks[axis][sorted[axis][middle]]);
      }
    }
    return middle;
  }

  /** Records the box of a node, and returns its widest axis. */
  private int measure(int node, int from, int to) {
    int widestAxis = 0;
    double widest = 0;
    for (int axis = 0; axis < sorted.length; axis++) {
      double low = coordinates[AXES * sorted[axis][from] + axis];
      double high = coordinates[AXES * sorted[axis][to - 1] + axis];
      boxes[BOX * node + axis] = low;
      boxes[BOX * node + AXES + axis] = high;
      if (high - low > widest) {
        widest = high - low;
        widestAxis = axis;
      }
    }
    return widestAxis;
  }

  /**
   * Moves the locations whose rank is below a limit to the front, and keeps the order otherwise.
   */
  private void partition(int[] locations, int from, int to, int[] rank, int limit) {
    int lower = from;
    int upper = from;
    for (int i = from; i < to; i++) {
      // Writing to both sides spares a branch that could not be predicted.
      int location = locations[i];
      int isLower = (rank[location] - limit) >>> 31;
      locations[lower] = location;
      spare[upper] = location;
      lower += isLower;
      upper += 1 - isLower;
    }
    System.arraycopy(spare, from, locations, lower, to - lower);
  }

  /** Renumbers the locations by their positions in the tree. */
  private LocationTree pack(int[] locationOfPoint) {
    int[] order = sorted[0];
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
    return new LocationTree(metric, packedXs, packedYs, packedCoordinates, boxes, axes);
  }
}
