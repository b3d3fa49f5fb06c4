package org.vicinity.udf.triangles;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.vicinity.udf.Budget;
import org.vicinity.udf.Parallel;
import org.vicinity.udf.triangles.SiteTreeNode.Leaf;

/**
 * Chooses a horizon, and builds the {@link LeadHeap} of the sites whose leads are within it, on all
 * cores. With a small horizon this is cheap: most sites have no two neighbours near enough, which
 * {@link LeafFilter} shows without a search of the tree.
 */
final class LeadHeapBuilder {
  private static final int LEAVES_PER_TASK = 256;

  /** Leaves are sampled just densely enough that about this many samples fall below the horizon. */
  private static final int SAMPLE_RANK = 128;

  private final Sites sites;
  private final SiteTree tree;
  private final List<Leaf> leaves;
  private final double radius;
  private final Budget budget;

  /** Prepares to find leads among the triangles whose sides are within {@code radius}. */
  LeadHeapBuilder(Sites sites, SiteTree tree, double radius, Budget budget) {
    this.sites = sites;
    this.tree = tree;
    this.leaves = tree.leaves();
    this.radius = radius;
    this.budget = budget;
  }

  /**
   * Estimates a perimeter that at least {@code depth} triangles stay within, or returns infinity if
   * there are not so many. A poor estimate costs time, never a wrong answer.
   *
   * <p>The sample takes the sites of a leaf three at a time, so no two of its triangles share a
   * site. Removing a site destroys at most one of them, and the horizon therefore stays wide enough
   * for many removals.
   */
  double horizonFor(long depth) {
    if (depth > sites.count()) {
      return Double.POSITIVE_INFINITY;
    }
    int stride = (int) Math.max(1, depth / SAMPLE_RANK);
    DoubleArrayList perimeters = new DoubleArrayList();
    for (int leaf = 0; leaf < leaves.size(); leaf += stride) {
      sample(leaves.get(leaf).members, perimeters);
    }
    double[] sorted = perimeters.toDoubleArray();
    Arrays.sort(sorted);
    int rank = (int) (depth / stride);
    // The margin keeps triangles that tie with the sampled one inside, in any PerimeterOrder.
    return rank < sorted.length ? sorted[rank] * PerimeterOrder.SPREAD : Double.POSITIVE_INFINITY;
  }

  LeadHeap leadsWithin(double horizon) {
    LeadHeap leads = new LeadHeap(new ResultOrder(sites.idOrder()), horizon, sites.count());
    Parallel.forRanges(leaves.size(), LEAVES_PER_TASK, (from, to) -> list(from, to, leads));
    return leads;
  }

  private void sample(int[] members, DoubleArrayList perimeters) {
    int next = 0;
    while (next < members.length) {
      int a = members[next++];
      if (sites.visibleAt(a) >= 3) {
        perimeters.add(0);
      } else if (next + 1 < members.length) {
        int b = sites.visibleAt(a) == 2 ? a : members[next++];
        int c = members[next++];
        double ab = sites.distance(a, b);
        double ac = sites.distance(a, c);
        double bc = sites.distance(b, c);
        if (ab <= radius && ac <= radius && bc <= radius) {
          perimeters.add(PerimeterOrder.ASCENDING.sum(ab, ac, bc));
        }
      }
    }
  }

  private void list(int fromLeaf, int toLeaf, LeadHeap leads) {
    budget.poll();
    LeadFinder finder = new LeadFinder(sites, tree, radius);
    double horizon = leads.horizon();
    LeafFilter filter =
        new LeafFilter(
            sites, Math.min(radius, PerimeterBounds.longestSide(sites.metric(), horizon)));
    IntArrayList listed = new IntArrayList();
    DoubleArrayList perimeters = new DoubleArrayList();
    LongArrayList ids = new LongArrayList();
    for (Leaf leaf : leaves.subList(fromLeaf, toLeaf)) {
      // At a horizon of zero, the finder only counts a site's rows, which is cheaper than
      // filtering.
      int candidates = horizon == 0 ? (1 << leaf.members.length) - 1 : filter.candidates(leaf);
      for (; candidates != 0; candidates &= candidates - 1) {
        int site = leaf.members[Integer.numberOfTrailingZeros(candidates)];
        if (finder.find(site, leaf, horizon)) {
          listed.add(site);
          perimeters.add(finder.perimeter());
          ids.add(finder.id());
        }
      }
    }
    synchronized (this) {
      for (int i = 0; i < listed.size(); i++) {
        leads.put(listed.getInt(i), perimeters.getDouble(i), ids.getLong(i));
      }
    }
  }
}
