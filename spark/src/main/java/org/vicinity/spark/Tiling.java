package org.vicinity.spark;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.function.IntConsumer;
import org.vicinity.udf.geometry.Metric;

/**
 * Divides space into tiles by a k-d tree. Each location is <em>owned</em> by one tile, and is in
 * the <em>halo</em> of every other tile that may own a location within a given distance of it.
 *
 * <p>The sphere is cut as a set of unit vectors, so neither the antimeridian nor a pole is special.
 */
record Tiling(Metric metric, Node root, int tiles, double halo) implements Tiles.Router {
  // Each slack is far above the rounding of a distance, and far below any real spacing.
  private static final double RELATIVE_SLACK = 1e-9;
  private static final double CHORD_SLACK = 1e-13;

  /** A region of space. */
  sealed interface Node extends Serializable {}

  record Leaf(int tile) implements Node {}

  /** A position that is exactly {@code at} on the axis lies above. */
  record Cut(int axis, double at, Node below, Node above) implements Node {}

  /** A location's position: the same bits for all its spellings, and on every machine. */
  static double[] position(Metric metric, double x, double y) {
    if (metric == Metric.PLANE) {
      return new double[] {x + 0.0, y + 0.0};
    }
    double longitude = Math.toRadians(metric.canonicalX(x, y));
    double latitude = Math.toRadians(y + 0.0);
    double fromAxis = StrictMath.cos(latitude);
    return new double[] {
      fromAxis * StrictMath.cos(longitude),
      fromAxis * StrictMath.sin(longitude),
      StrictMath.sin(latitude)
    };
  }

  /** The most that the positions of two locations within a distance differ by on any axis. */
  static double reach(Metric metric, double distance) {
    double padded = distance * (1 + RELATIVE_SLACK);
    // No chord is longer than its arc.
    return metric == Metric.PLANE
        ? padded + Double.MIN_NORMAL
        : padded / Metric.EARTH_RADIUS_METRES + CHORD_SLACK;
  }

  Tiling withHalo(double distance) {
    return new Tiling(metric, root, tiles, distance);
  }

  int owner(double x, double y) {
    return descend(root, position(metric, x, y), -1, tile -> {});
  }

  @Override
  public int route(PointBlock block, int point, IntConsumer halos) {
    return descend(
        root, position(metric, block.x(point), block.y(point)), reach(metric, halo), halos);
  }

  /** The points of a block that are in some tile's halo. */
  PointBlock nearBorders(PointBlock block) {
    IntArrayList halos = new IntArrayList();
    return block.filter(
        point -> {
          halos.clear();
          route(block, point, halos::add);
          return !halos.isEmpty();
        });
  }

  /** Returns the tile on the position's side of every cut, and reports the others within reach. */
  private static int descend(Node from, double[] position, double reach, IntConsumer others) {
    Node node = from;
    while (node instanceof Cut cut) {
      double offset = position[cut.axis()] - cut.at();
      if (Math.abs(offset) <= reach) {
        others.accept(descend(offset < 0 ? cut.above() : cut.below(), position, reach, others));
      }
      node = offset < 0 ? cut.below() : cut.above();
    }
    return ((Leaf) node).tile();
  }
}
