package org.vicinity.udf.triangles;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.vicinity.udf.Budget;
import org.vicinity.udf.Parallel;
import org.vicinity.udf.triangles.Node.Leaf;

/**
 * Chooses a horizon and finds every lead within it, on all cores. A near horizon is what makes this
 * cheap: most sites have no neighbour in reach, and learn so from their own leaf.
 */
final class Survey {
  private static final int LEAVES_PER_TASK = 256;

  /** The sample is thinned until the horizon has about this rank in it. */
  private static final int SAMPLE_RANK = 128;

  private final Sites sites;
  private final SiteTree tree;
  private final List<Leaf> leaves;
  private final double radius;
  private final Budget budget;

  /** Prepares to survey the triangles whose sides are within {@code radius}. */
  Survey(Sites sites, SiteTree tree, double radius, Budget budget) {
    this.sites = sites;
    this.tree = tree;
    this.leaves = tree.leaves();
    this.radius = radius;
    this.budget = budget;
  }

  /**
   * Estimates a perimeter within which lie {@code depth} triangles that share no site, from runs of
   * three rows in a sample of the leaves. Infinite if there are not so many. Sharing no site, they
   * outlast about as many removals. A poor estimate costs time, never a wrong answer.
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
    // The margin lets the horizon cover its own ties, however their sides are summed.
    return rank < sorted.length ? sorted[rank] * PerimeterOrder.SPREAD : Double.POSITIVE_INFINITY;
  }

  Leads leadsWithin(double horizon) {
    Leads leads = new Leads(new ResultOrder(sites.idOrder()), horizon, sites.count());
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

  private void list(int fromLeaf, int toLeaf, Leads leads) {
    budget.poll();
    LeadFinder finder = new LeadFinder(sites, tree, radius);
    double horizon = leads.horizon();
    LeafSieve sieve =
        new LeafSieve(sites, Math.min(radius, Bounds.longestSide(sites.metric(), horizon)));
    IntArrayList listed = new IntArrayList();
    DoubleArrayList perimeters = new DoubleArrayList();
    LongArrayList ids = new LongArrayList();
    for (Leaf leaf : leaves.subList(fromLeaf, toLeaf)) {
      // Within a horizon of zero, finding a lead costs less than the sieve.
      int candidates = horizon == 0 ? (1 << leaf.members.length) - 1 : sieve.candidates(leaf);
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
