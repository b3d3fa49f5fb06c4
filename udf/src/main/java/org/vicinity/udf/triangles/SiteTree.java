package org.vicinity.udf.triangles;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.triangles.SiteTreeNode.Fork;
import org.vicinity.udf.triangles.SiteTreeNode.Leaf;

/**
 * A k-d tree of the sites that have rows. It splits on x and y as given, on the sphere too. A
 * subtree that was built with n sites is rebuilt after n insertions, which keeps the tree shallow
 * whatever the order of arrival.
 */
final class SiteTree {
  static final int NONE = -1;

  /** A site's entry in its leaf and its share of the nodes, at the usual fill. */
  private static final int BYTES_PER_SITE = 17;

  private final Sites sites;
  private SiteTreeNode root;

  /**
   * A cache for {@link #find}: the site last found for each hash of a location. It may be stale.
   */
  private int[] guesses = new int[0];

  /** Indexes sites that are numbered in the order of their {@link MortonSort} keys. */
  SiteTree(Sites sites, long[] keys) {
    this(sites, new SiteTreeBuilder(sites).byCells(keys, 0, sites.count()));
  }

  private SiteTree(Sites sites, SiteTreeNode root) {
    this.sites = sites;
    this.root = root;
  }

  SiteTree copyOver(Sites copiedSites) {
    return new SiteTree(copiedSites, root.copy(copiedSites));
  }

  List<Leaf> leaves() {
    List<Leaf> leaves = new ArrayList<>();
    root.forEachLeaf(leaves::add);
    return leaves;
  }

  /** The leaf to which a site's location leads: the best place to start a search around it. */
  Leaf leafNear(int site) {
    double x = sites.x(site);
    double y = sites.y(site);
    SiteTreeNode node = root;
    while (node instanceof Fork fork) {
      node = fork.sideOf(x, y);
    }
    return (Leaf) node;
  }

  /**
   * The site at a location, or {@link #NONE}. The coordinates need not be canonical. This writes to
   * a cache, so only an update, which runs alone, may call it.
   */
  int find(double x, double y) {
    double canonicalX = sites.metric().canonicalX(x, y);
    if (guesses.length <= sites.count()) {
      guesses = new int[Math.multiplyExact(2, Integer.highestOneBit(sites.count() + 1))];
    }
    long bits = HashCommon.mix(Double.doubleToLongBits(canonicalX)) + Double.doubleToLongBits(y);
    int slot = (int) HashCommon.mix(bits) & (guesses.length - 1);
    int guess = guesses[slot];
    if (guess < sites.count() && isAt(guess, canonicalX, y) && sites.rowsAt(guess) > 0) {
      return guess;
    }
    Leaf leaf = holder(root, canonicalX, y);
    if (leaf == null) {
      return NONE;
    }
    guesses[slot] = leaf.members[positionIn(leaf, canonicalX, y)];
    return guesses[slot];
  }

  void add(int site) {
    double x = sites.x(site);
    double y = sites.y(site);
    Leaf leaf = leafNear(site);
    leaf.members = Arrays.copyOf(leaf.members, leaf.members.length + 1);
    leaf.members[leaf.members.length - 1] = site;
    SiteTreeNode overdrawn = null;
    for (SiteTreeNode node = leaf; node != null; node = node.parent) {
      node.include(x, y);
      if (--node.credit < 0) {
        overdrawn = node;
      }
    }
    if (overdrawn != null) {
      int[] members = overdrawn.sitesInOrder().toIntArray();
      replace(overdrawn, new SiteTreeBuilder(sites).byMedians(members, 0, members.length));
    }
  }

  void remove(int site) {
    Leaf leaf = Objects.requireNonNull(holder(root, sites.x(site), sites.y(site)));
    int position = positionIn(leaf, sites.x(site), sites.y(site));
    int[] kept = Arrays.copyOf(leaf.members, leaf.members.length - 1);
    if (position < kept.length) {
      kept[position] = leaf.members[kept.length];
    }
    leaf.members = kept;
    leaf.credit++;
    if (kept.length == 0 && leaf.parent != null) {
      replace(leaf.parent, leaf.parent.siblingOf(leaf));
    }
  }

  long bytes() {
    return (long) BYTES_PER_SITE * sites.count() + (long) Integer.BYTES * guesses.length;
  }

  /** The leaf below {@code top} that has a site at this location, or null. */
  private @Nullable Leaf holder(SiteTreeNode top, double x, double y) {
    SiteTreeNode node = top;
    while (node instanceof Fork fork) {
      Leaf across = fork.isOnLine(x, y) ? holder(fork.high, x, y) : null;
      if (across != null) {
        return across;
      }
      node = fork.sideOf(x, y);
    }
    Leaf leaf = (Leaf) node;
    return positionIn(leaf, x, y) == NONE ? null : leaf;
  }

  private int positionIn(Leaf leaf, double x, double y) {
    for (int i = 0; i < leaf.members.length; i++) {
      if (isAt(leaf.members[i], x, y)) {
        return i;
      }
    }
    return NONE;
  }

  private boolean isAt(int site, double x, double y) {
    return sites.x(site) == x && sites.y(site) == y;
  }

  private void replace(SiteTreeNode old, SiteTreeNode replacement) {
    Fork parent = old.parent;
    replacement.parent = parent;
    if (parent == null) {
      root = replacement;
    } else if (parent.low == old) {
      parent.low = replacement;
    } else {
      parent.high = replacement;
    }
  }
}
