package org.vicinity.udf.triangles;

import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.triangles.SiteTreeNode.Fork;
import org.vicinity.udf.triangles.SiteTreeNode.Leaf;

/**
 * Finds the sites of a leaf that cannot be a corner of a small triangle, because fewer than two
 * other rows are within a given reach. It computes no distance and reads no other leaf, so it is
 * much cheaper than the neighbour searches that it spares {@link LeadHeapBuilder}.
 */
final class LeafFilter {
  private final Sites sites;
  private final double reach;
  private final Ellipse ellipse;
  private final double[] xs = new double[Leaf.CAPACITY];
  private final double[] ys = new double[Leaf.CAPACITY];

  /** For each member, a bit for every other member that may be within reach. */
  private final int[] near = new int[Leaf.CAPACITY];

  LeafFilter(Sites sites, double reach) {
    this.sites = sites;
    this.reach = reach;
    this.ellipse = new Ellipse(sites.metric());
  }

  /** A bit for each member of the leaf that is not ruled out. */
  int candidates(Leaf leaf) {
    int size = leaf.members.length;
    if (size == 0) {
      return 0;
    }
    // The ellipse is widest at the latitude nearest to a pole.
    ellipse.centreOn(0, Math.max(Math.abs(leaf.minY), Math.abs(leaf.maxY)));
    ellipse.cover(reach);
    int crowded = 0;
    for (int i = 0; i < size; i++) {
      double x = sites.x(leaf.members[i]);
      double y = sites.y(leaf.members[i]);
      xs[i] = x;
      ys[i] = y;
      near[i] = 0;
      crowded |= sites.visibleAt(leaf.members[i]) > 1 ? 1 << i : 0;
      for (int j = 0; j < i; j++) {
        if (ellipse.reaches(xs[j] - x, ys[j] - y)) {
          near[i] |= 1 << j;
          near[j] |= 1 << i;
        }
      }
    }
    int candidates = crowded | nearOtherLeaves(leaf);
    for (int i = 0; i < size; i++) {
      if (Integer.bitCount(near[i]) >= 2 || (near[i] & crowded) != 0) {
        candidates |= 1 << i;
      }
    }
    return candidates;
  }

  /**
   * A bit for each member that may be within reach of another leaf's site. The boxes of the leaf's
   * ancestors' other children bound a rectangle that holds no such site, so only members near the
   * rectangle's edge qualify.
   */
  private int nearOtherLeaves(Leaf leaf) {
    double east =
        sites.metric() == Metric.SPHERE ? Ellipse.LAST_UNWRAPPED_DEGREE : Double.POSITIVE_INFINITY;
    double west = -east;
    double north = Double.POSITIVE_INFINITY;
    double south = -north;
    for (SiteTreeNode node = leaf; node.parent != null; node = node.parent) {
      Fork fork = node.parent;
      if (node == fork.low) {
        east = fork.splitsX && fork.high.minX < east ? fork.high.minX : east;
        north = !fork.splitsX && fork.high.minY < north ? fork.high.minY : north;
      } else {
        west = fork.splitsX && fork.low.maxX > west ? fork.low.maxX : west;
        south = !fork.splitsX && fork.low.maxY > south ? fork.low.maxY : south;
      }
    }
    double halfWidth = ellipse.halfWidth();
    double halfHeight = ellipse.halfHeight();
    int members = 0;
    for (int i = 0; i < leaf.members.length; i++) {
      if (xs[i] - west <= halfWidth
          || east - xs[i] <= halfWidth
          || ys[i] - south <= halfHeight
          || north - ys[i] <= halfHeight) {
        members |= 1 << i;
      }
    }
    return members;
  }
}
