package org.vicinity.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.geometry.Metric;

/**
 * Cuts a sample into tiles that own about equally many points, so that tiles are small where points
 * are dense.
 */
final class TilingBuilder {
  /** A cut is not made if, with their halos, both halves would hold more than this of the whole. */
  private static final double MAX_SHARE_OF_A_HALF = 0.75;

  private final double reach;
  private int tiles;

  /** The sampled positions that a region owns, and those that it holds: these and its halo. */
  private record Region(List<double[]> owned, List<double[]> held) {}

  private TilingBuilder(double reach) {
    this.reach = reach;
  }

  /** Makes fewer than {@code maxTiles} where points coincide or the halo is wider than a tile. */
  static Tiling build(Metric metric, PointBlock sample, int maxTiles, double halo) {
    List<double[]> positions =
        IntStream.range(0, sample.size())
            .mapToObj(i -> Tiling.position(metric, sample.x(i), sample.y(i)))
            .toList();
    TilingBuilder builder = new TilingBuilder(Tiling.reach(metric, halo));
    Tiling.Node root = builder.divide(new Region(positions, positions), maxTiles);
    return new Tiling(metric, root, builder.tiles, halo);
  }

  private Tiling.Node divide(Region region, int maxTiles) {
    if (maxTiles > 1 && region.owned().size() > 1) {
      List<Axis> axes = new ArrayList<>();
      for (int number = 0; number < region.owned().get(0).length; number++) {
        axes.add(new Axis(number, region.owned()));
      }
      axes.sort(Comparator.comparingDouble(Axis::spread).reversed());
      for (Axis axis : axes) {
        Tiling.Node cut = cut(region, axis.number, axis.cutAfter(maxTiles / 2, maxTiles), maxTiles);
        if (cut != null) {
          return cut;
        }
      }
    }
    return new Tiling.Leaf(tiles++);
  }

  /** Null if the cut would gain too little. */
  private Tiling.@Nullable Node cut(Region region, int axis, double at, int maxTiles) {
    Region below =
        new Region(
            where(region.owned(), p -> p[axis] < at),
            where(region.held(), p -> p[axis] - at <= reach));
    Region above =
        new Region(
            where(region.owned(), p -> p[axis] >= at),
            where(region.held(), p -> at - p[axis] <= reach));
    int lighter = Math.min(below.held().size(), above.held().size());
    if (below.owned().isEmpty()
        || above.owned().isEmpty()
        || lighter > MAX_SHARE_OF_A_HALF * region.held().size()) {
      return null;
    }
    long fair = Math.round((double) maxTiles * below.owned().size() / region.owned().size());
    int tilesBelow = (int) Math.max(1, Math.min(maxTiles - 1, fair));
    return new Tiling.Cut(
        axis, at, divide(below, tilesBelow), divide(above, maxTiles - tilesBelow));
  }

  private static List<double[]> where(List<double[]> positions, Predicate<double[]> test) {
    return positions.stream().filter(test).toList();
  }

  /** The coordinates of some positions on one axis. */
  private static final class Axis {
    final int number;
    private final double[] sorted;

    Axis(int number, List<double[]> positions) {
      this.number = number;
      this.sorted = positions.stream().mapToDouble(position -> position[number]).sorted().toArray();
    }

    /** Leaves out a tenth at each end, so that a stray point does not pick the axis. */
    double spread() {
      int tenth = sorted.length / 10;
      return sorted[sorted.length - 1 - tenth] - sorted[tenth];
    }

    /** Where to cut off so many parts of the whole; never at the lowest value, if there are two. */
    double cutAfter(int parts, int whole) {
      int rank = (int) ((long) sorted.length * parts / whole);
      while (rank < sorted.length - 1 && sorted[rank] == sorted[0]) {
        rank++;
      }
      return sorted[rank];
    }
  }
}
