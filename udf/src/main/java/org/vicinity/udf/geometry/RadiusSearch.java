package org.vicinity.udf.geometry;

import static org.vicinity.udf.geometry.Embedding.AXES;
import static org.vicinity.udf.geometry.LocationTree.BLOCK;
import static org.vicinity.udf.geometry.LocationTree.LEAF;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Finds the locations of a tree that are within a radius of a centre, inclusive, in ascending
 * order.
 *
 * <p>Choose a centre with {@code around}, then read either single locations with {@link #next} or
 * whole blocks with {@link #nextBlock}. A search serves one thread and any number of centres; those
 * of one leaf, taken in a row, share a single descent of the tree.
 */
public final class RadiusSearch {
  private static final int WHOLE = 0;

  private final LocationTree tree;
  private final double radius;
  private final double surelyWithin;
  private final double surelyBeyond;

  /** The separation, not squared, beyond which nothing matches. */
  private final double reach;

  private double centreX;
  private double centreY;
  private final double[] centre = new double[AXES];

  /**
   * The leaves that may hold a match, each as its node and then its first location. The node is
   * {@link #WHOLE} if all the leaf's locations surely match.
   */
  private final IntArrayList leaves = new IntArrayList();

  /**
   * The list of leaves is valid for every centre in this leaf, counted from the left; -1 for none.
   */
  private int servedLeaf = -1;

  private int nextLeaf;

  // The current block, and three masks of its locations: those that may match, those that surely
  // do, and the matches that next() has yet to return.
  private int block;
  private long candidates;
  private long certain;
  private long unread;

  public RadiusSearch(LocationTree tree, double radius) {
    this.tree = tree;
    this.radius = radius;
    this.surelyWithin = Embedding.surelyWithin(tree.metric(), radius);
    this.surelyBeyond = Embedding.surelyBeyond(tree.metric(), radius);
    this.reach = Math.sqrt(surelyBeyond);
  }

  /** Starts a search around any place that the metric accepts. */
  public void around(double x, double y) {
    Embedding.place(tree.metric(), x, y, centre, 0);
    restart(x, y);
    servedLeaf = -1;
    listLeaves(centre, centre);
  }

  /** Starts a search around one of the tree's own locations, which will be among the matches. */
  public void around(int location) {
    moveTo(location);
    if (servedLeaf != location / LEAF) {
      servedLeaf = location / LEAF;
      double[] low = new double[AXES];
      double[] high = new double[AXES];
      tree.corners(tree.leafOf(location), low, high);
      listLeaves(low, high);
    }
  }

  /**
   * Moves the centre without searching the tree. Afterwards only {@link #matches} may be called.
   */
  public void moveTo(int location) {
    tree.place(location, centre);
    restart(tree.x(location), tree.y(location));
  }

  /** The next location within the radius, or -1. */
  public int next() {
    while (unread == 0) {
      if (!nextBlock()) {
        return -1;
      }
      unread = blockMatches(0);
    }
    int location = block * BLOCK + Long.numberOfTrailingZeros(unread);
    unread &= unread - 1;
    return location;
  }

  /** Moves to the next block that the tree cannot rule out, or returns false if there is none. */
  public boolean nextBlock() {
    int[] listed = leaves.elements();
    int end = leaves.size();
    int at = nextLeaf;
    long possible = 0;
    long whole = 0;
    while ((possible | whole) == 0 && at < end) {
      block = listed[at + 1] / BLOCK;
      for (; at < end && listed[at + 1] / BLOCK == block; at += 2) {
        long leaf = ((1L << LEAF) - 1) << listed[at + 1];
        if (listed[at] == WHOLE) {
          whole |= leaf;
        } else {
          possible |= leaf & ~signMask(surelyBeyond - tree.gap(listed[at], centre, centre));
        }
      }
    }
    int locationsLeft = tree.size() - block * BLOCK;
    long existing = locationsLeft < BLOCK ? (1L << locationsLeft) - 1 : -1;
    candidates = possible & existing;
    certain = whole & existing;
    nextLeaf = at;
    return (possible | whole) != 0;
  }

  public int block() {
    return block;
  }

  /** The matches in the current block as bits, given some that are known and need no measuring. */
  public long blockMatches(long known) {
    return known | certain | matches(block, candidates & ~known);
  }

  /** Those of the given locations of a block that are within the radius of the centre. */
  public long matches(int inBlock, long among) {
    int first = inBlock * BLOCK;
    double x = centre[0];
    double y = centre[1];
    double z = centre[2];
    long within = 0;
    long beyond = 0;
    for (long rest = among; rest != 0; rest &= rest - 1) {
      double separation = tree.separation(first + Long.numberOfTrailingZeros(rest), x, y, z);
      long bit = rest & -rest;
      within |= bit & signMask(separation - surelyWithin);
      beyond |= bit & signMask(surelyBeyond - separation);
    }
    for (long unsure = among & ~(within | beyond); unsure != 0; unsure &= unsure - 1) {
      if (tree.distance(first + Long.numberOfTrailingZeros(unsure), centreX, centreY) <= radius) {
        within |= unsure & -unsure;
      }
    }
    return within;
  }

  private void restart(double x, double y) {
    centreX = x;
    centreY = y;
    nextLeaf = 0;
    unread = 0;
  }

  private void listLeaves(double[] low, double[] high) {
    leaves.clear();
    if (tree.size() > 0) {
      descend(LocationTree.ROOT, 0, tree.size(), low, high);
    }
  }

  private void descend(int node, int from, int to, double[] low, double[] high) {
    while (to - from > LEAF) {
      int middle = LocationTree.middle(from, to);
      if (tree.beyondSplit(node, low) > reach) {
        node = 2 * node + 1;
        from = middle;
      } else if (tree.beyondSplit(node, high) < -reach) {
        node = 2 * node;
        to = middle;
      } else if (tree.gap(node, low, high) > surelyBeyond) {
        return;
      } else {
        descend(2 * node, from, middle, low, high);
        node = 2 * node + 1;
        from = middle;
      }
    }
    if (tree.gap(node, low, high) <= surelyBeyond) {
      leaves.add(tree.span(node, low, high) < surelyWithin ? WHOLE : node);
      leaves.add(from);
    }
  }

  /** All ones if the value is negative, else zero: a comparison with no branch to mispredict. */
  private static long signMask(double value) {
    return Double.doubleToRawLongBits(value) >> 63;
  }
}
