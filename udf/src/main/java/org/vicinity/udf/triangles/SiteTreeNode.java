package org.vicinity.udf.triangles;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A node of the {@link SiteTree}. Its box holds all its sites, and no other site lies strictly
 * inside that box.
 */
abstract sealed class SiteTreeNode {
  @Nullable Fork parent;
  double minX = Double.POSITIVE_INFINITY;
  double minY = Double.POSITIVE_INFINITY;
  double maxX = Double.NEGATIVE_INFINITY;
  double maxY = Double.NEGATIVE_INFINITY;

  /** How many more sites may be added below this node before its subtree is rebuilt. */
  int credit;

  abstract void forEachLeaf(Consumer<Leaf> action);

  abstract SiteTreeNode copy(Sites sites);

  /** The sites below this node, with near ones mostly adjacent. */
  final IntArrayList sitesInOrder() {
    IntArrayList all = new IntArrayList();
    forEachLeaf(leaf -> all.addElements(all.size(), leaf.members));
    return all;
  }

  final void include(double x, double y) {
    if (x < minX) {
      minX = x;
    }
    if (x > maxX) {
      maxX = x;
    }
    if (y < minY) {
      minY = y;
    }
    if (y > maxY) {
      maxY = y;
    }
  }

  /** A few sites. Only the root can be an empty leaf. */
  static final class Leaf extends SiteTreeNode {
    /** At most 32, so that an int has a bit for each member. */
    static final int CAPACITY = 24;

    /** Replaced on a change, never written to, so that copies of a tree can share it. */
    int[] members;

    Leaf(int[] members, Sites sites) {
      this.members = members;
      this.credit = CAPACITY - members.length;
      for (int site : members) {
        include(sites.x(site), sites.y(site));
      }
    }

    @Override
    void forEachLeaf(Consumer<Leaf> action) {
      action.accept(this);
    }

    @Override
    SiteTreeNode copy(Sites sites) {
      return new Leaf(members, sites);
    }
  }

  /** Two subtrees on either side of a line. Sites on the line itself may be in either. */
  static final class Fork extends SiteTreeNode {
    final boolean splitsX;
    private final double split;
    SiteTreeNode low;
    SiteTreeNode high;

    Fork(SiteTreeNode low, SiteTreeNode high, boolean splitsX, int credit) {
      this.low = low;
      this.high = high;
      this.splitsX = splitsX;
      this.split = (splitsX ? low.maxX + high.minX : low.maxY + high.minY) / 2;
      this.credit = credit;
      low.parent = this;
      high.parent = this;
      include(low.minX, low.minY);
      include(low.maxX, low.maxY);
      include(high.minX, high.minY);
      include(high.maxX, high.maxY);
    }

    SiteTreeNode sideOf(double x, double y) {
      return (splitsX ? x : y) <= split ? low : high;
    }

    boolean isOnLine(double x, double y) {
      return (splitsX ? x : y) == split;
    }

    SiteTreeNode siblingOf(SiteTreeNode child) {
      return child == low ? high : low;
    }

    @Override
    void forEachLeaf(Consumer<Leaf> action) {
      low.forEachLeaf(action);
      high.forEachLeaf(action);
    }

    @Override
    SiteTreeNode copy(Sites sites) {
      return new Fork(low.copy(sites), high.copy(sites), splitsX, credit);
    }
  }
}
