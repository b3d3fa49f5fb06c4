package org.vicinity.udf.geometry;

import static org.vicinity.udf.geometry.Embedding.AXES;

import java.util.Arrays;
import org.vicinity.udf.Budget;

/**
 * An immutable k-d tree over the distinct locations of some points, packed in arrays.
 *
 * <p>Locations are numbered in the tree's order, which depends on the set of locations alone. Every
 * {@link #BLOCK} consecutive numbers make up a subtree, so a set of nearby locations takes only a
 * few words as a bit set. Search it with a {@link RadiusSearch}.
 */
public final class LocationTree {
  /** Location {@code n} is bit {@code n % BLOCK} of block {@code n / BLOCK}. */
  public static final int BLOCK = Long.SIZE;

  /** Leaves start at multiples of this number, and all but the last are full. */
  static final int LEAF = 16;

  /** The children of node {@code n} are {@code 2n} and {@code 2n + 1}. */
  static final int ROOT = 1;

  /** A box is its lowest coordinate on each axis, then its highest. */
  static final int BOX = 2 * AXES;

  private final Metric metric;
  private final double[] xs;
  private final double[] ys;
  private final double[] coordinates;
  private final double[] boxes;

  // For each inner node: the axis that it is split on, and the least coordinate of its right child.
  private final byte[] axes;
  private final double[] splits;

  LocationTree(
      Metric metric, double[] xs, double[] ys, double[] coordinates, double[] boxes, byte[] axes) {
    this.metric = metric;
    this.xs = xs;
    this.ys = ys;
    this.coordinates = coordinates;
    this.boxes = boxes;
    this.axes = axes;
    splits = new double[axes.length];
    Arrays.setAll(splits, node -> boxes[BOX * (2 * node + 1) + axes[node]]);
  }

  /**
   * Builds the tree, and fills {@code locationOfPoint} with the number of each point's location.
   */
  public static LocationTree build(Points points, int[] locationOfPoint, Budget budget) {
    return LocationTreeBuilder.build(points, locationOfPoint, budget);
  }

  public Metric metric() {
    return metric;
  }

  public int size() {
    return xs.length;
  }

  public double x(int location) {
    return xs[location];
  }

  public double y(int location) {
    return ys[location];
  }

  /** The number of the location with these coordinates, however spelled, or -1. */
  public int find(double x, double y) {
    RadiusSearch search = new RadiusSearch(this, 0);
    search.around(x, y);
    for (int location = search.next(); location >= 0; location = search.next()) {
      if (xs[location] == metric.canonicalX(x, y) && ys[location] == y) {
        return location;
      }
    }
    return -1;
  }

  /** The heap that the tree takes. */
  public long bytes() {
    return Double.BYTES * (2L * size() + coordinates.length + boxes.length + splits.length)
        + axes.length;
  }

  /** Where the locations of an inner node divide: the median, rounded to a block or a leaf. */
  static int middle(int from, int to) {
    return to - from > BLOCK
        ? from + ((to - from + BLOCK - 1) / BLOCK + 1) / 2 * BLOCK
        : from + ((to - from + LEAF - 1) / LEAF + 1) / 2 * LEAF;
  }

  double distance(int location, double x, double y) {
    return metric.distance(xs[location], ys[location], x, y);
  }

  /** Copies the embedded coordinates of a location. */
  void place(int location, double[] target) {
    System.arraycopy(coordinates, AXES * location, target, 0, AXES);
  }

  /** The leaf that holds a location. */
  int leafOf(int location) {
    int node = ROOT;
    for (int from = 0, to = size(); to - from > LEAF; ) {
      int middle = middle(from, to);
      if (location < middle) {
        node = 2 * node;
        to = middle;
      } else {
        node = 2 * node + 1;
        from = middle;
      }
    }
    return node;
  }

  /**
   * How far an embedded place lies beyond the plane that splits an inner node, towards its right
   * child. The other child is at least that far away, which is far quicker to learn than its gap.
   */
  double beyondSplit(int node, double[] place) {
    return place[axes[node]] - splits[node];
  }

  /** Copies the corners of a node's box. */
  void corners(int node, double[] low, double[] high) {
    System.arraycopy(boxes, BOX * node, low, 0, AXES);
    System.arraycopy(boxes, BOX * node + AXES, high, 0, AXES);
  }

  /** The squared separation of a location from an embedded place. */
  double separation(int location, double x, double y, double z) {
    int at = AXES * location;
    double dx = coordinates[at] - x;
    double dy = coordinates[at + 1] - y;
    double dz = coordinates[at + 2] - z;
    return dx * dx + dy * dy + dz * dz;
  }

  /** The least squared separation between a node's box and the box with the given corners. */
  double gap(int node, double[] low, double[] high) {
    int at = BOX * node;
    double dx = positivePart(boxes[at] - high[0]) + positivePart(low[0] - boxes[at + 3]);
    double dy = positivePart(boxes[at + 1] - high[1]) + positivePart(low[1] - boxes[at + 4]);
    double dz = positivePart(boxes[at + 2] - high[2]) + positivePart(low[2] - boxes[at + 5]);
    return dx * dx + dy * dy + dz * dz;
  }

  /** The greatest squared separation between a node's box and the box with the given corners. */
  double span(int node, double[] low, double[] high) {
    double sum = 0;
    for (int axis = 0, at = BOX * node; axis < AXES; axis++, at++) {
      double across = Math.max(boxes[at + AXES] - low[axis], high[axis] - boxes[at]);
      sum += across * across;
    }
    return sum;
  }

  /** As {@code max(value, 0)}, but with no branch to mispredict. */
  private static double positivePart(double value) {
    return (value + Math.abs(value)) * 0.5;
  }
}
