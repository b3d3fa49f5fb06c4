package org.vicinity.udf.triangles;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/**
 * The data structure behind both {@link TriangleIndex} and {@link TriangleMonitor}: the sites,
 * their tree and their leads, kept in step.
 *
 * <p>A site that gains or loses a visible row becomes the owner of every triangle that it is a
 * corner of, and its lead is computed again. The other sites can only lose triangles by that, so
 * their leads remain lower bounds and need no update.
 */
final class SiteIndex {
  /** What a row may take while the index is built. */
  private static final long BUILD_BYTES_PER_ROW = 80;

  /**
   * Beyond the k asked for, the horizon covers one spare triangle for this many sites. A larger
   * index thus takes more removals before it needs another pass over all its sites.
   */
  private static final int SITES_PER_TRIANGLE = 512;

  /**
   * The queries that an index is made for.
   *
   * @param distinct whether only the first row of a location counts
   * @param radius no query has a greater radius
   * @param usualK the first horizon serves this k; a greater one may widen it
   */
  record Purpose(boolean distinct, double radius, long usualK) {}

  private final Purpose purpose;
  private final Sites sites;
  private final SiteTree tree;
  private final LeadFinder finder;
  private final int rowsWhenBuilt;

  /** How many sites have opened or emptied since the build. */
  private int turnover;

  /**
   * A query never changes this heap, but may replace it by one with a wider horizon. Queries may
   * race to do so, since a heap of any horizon gives right answers.
   */
  private volatile LeadHeap leads;

  private SiteIndex(
      Purpose purpose, Sites sites, SiteTree tree, LeadHeap leads, int rowsWhenBuilt) {
    this.purpose = purpose;
    this.sites = sites;
    this.tree = tree;
    this.leads = leads;
    this.finder = new LeadFinder(sites, tree, purpose.radius);
    this.rowsWhenBuilt = rowsWhenBuilt;
  }

  /** Indexes points. Seniorities, if given, come before ids in ordering a location's rows. */
  static SiteIndex build(
      Points points, long @Nullable [] seniorities, Purpose purpose, Budget budget) {
    MortonSort sorted = new MortonSort(points, seniorities, budget);
    Sites sites = new Sites(points, purpose.distinct, sorted);
    SiteTree tree = new SiteTree(sites, sorted.keys);
    LeadHeapBuilder builder = new LeadHeapBuilder(sites, tree, purpose.radius, budget);
    LeadHeap leads = builder.leadsWithin(builder.horizonFor(depthFor(purpose.usualK, sites)));
    return new SiteIndex(purpose, sites, tree, leads, points.size());
  }

  /** The memory to ask of a budget before building. */
  static long bytesToBuild(int rows) {
    return BUILD_BYTES_PER_ROW * rows;
  }

  SiteIndex copy() {
    Sites copied = new Sites(sites);
    SiteIndex copy =
        new SiteIndex(purpose, copied, tree.copyOver(copied), leads.copy(), rowsWhenBuilt);
    copy.turnover = turnover;
    return copy;
  }

  /**
   * This index, or a fresh one once about as many sites have come or gone as it has rows. That
   * frees the emptied sites and fits the horizon to the data, at a constant cost for each change.
   */
  SiteIndex compacted(Budget budget) {
    if (turnover <= Math.min(rowsWhenBuilt, 2L * sites.rowCount()) + 32
        && !sites.stampsAreRunningOut()) {
      return this;
    }
    return build(sites.points(), sites.seniorities(), purpose, budget);
  }

  Sites sites() {
    return sites;
  }

  long bytes() {
    return sites.bytes() + tree.bytes() + leads.bytes();
  }

  /** Adds a row. Returns its site if the row is visible, and otherwise {@link SiteTree#NONE}. */
  int insert(long id, long seniority, double x, double y) {
    requireAccepted(sites.metric(), id, x, y);
    int site = tree.find(x, y);
    if (site == SiteTree.NONE) {
      site = sites.open(id, seniority, x, y);
      tree.add(site);
      turnover++;
    } else if (!sites.join(site, id, seniority, x, y)) {
      return SiteTree.NONE;
    }
    takeOver(site);
    return site;
  }

  /**
   * Removes a row. Returns its site if the row was visible, and otherwise {@link SiteTree#NONE}.
   */
  int remove(long id, long seniority, double x, double y) {
    int site = tree.find(x, y);
    if (site == SiteTree.NONE) {
      throw Sites.absent(id);
    }
    if (!sites.leave(site, id, seniority)) {
      return SiteTree.NONE;
    }
    if (sites.rowsAt(site) == 0) {
      tree.remove(site);
      leads.remove(site);
      turnover++;
    } else {
      takeOver(site);
    }
    finder.refreshAround(site, leads);
    return site;
  }

  static void requireAccepted(Metric metric, long id, double x, double y) {
    if (!metric.accepts(x, y)) {
      throw Points.badPoint(Long.toString(id), metric.fault(x, y).orElseThrow());
    }
  }

  /** The best {@code k} triangles, or all if there are fewer. */
  List<Triangle> topK(long k, double radius, PerimeterOrder summation, Budget budget) {
    return extend(List.of(), k, radius, summation, budget);
  }

  /** As {@link #topK}, given the first few triangles of the answer. */
  List<Triangle> extend(
      List<Triangle> known, long k, double radius, PerimeterOrder summation, Budget budget) {
    if (k == 0) {
      return List.of();
    }
    if (radius == Double.POSITIVE_INFINITY) {
      TopKCollector.requireRoom(Math.min((double) k, tripleCount()), budget);
    }
    LeadHeap current = leads;
    for (long depth = depthFor(Math.max(k, purpose.usualK), sites); ; depth *= 4) {
      TopKCollector collector =
          new TopKCollector(known, k, null, new ResultOrder(sites.idOrder()), budget);
      if (new BestFirstSearch(sites, tree, current, radius, summation, collector, budget)
          .searchAll()) {
        return collector.finish();
      }
      LeadHeapBuilder builder = new LeadHeapBuilder(sites, tree, purpose.radius, budget);
      double horizon =
          Math.min(builder.horizonFor(depth), PerimeterBounds.greatestPerimeter(radius));
      if (horizon > current.horizon()) {
        current = builder.leadsWithin(horizon);
        leads = current;
      }
    }
  }

  /** The best {@code k} triangles that a site owns, among those that precede {@code cutoff}. */
  List<Triangle> ownedBy(int site, long k, @Nullable Triangle cutoff, Budget budget) {
    LeadHeap current = leads;
    ResultOrder order = new ResultOrder(sites.idOrder());
    int slot = current.slotOf(site);
    boolean ownsNone =
        slot == LeadHeap.UNLISTED
            ? (cutoff == null
                    ? PerimeterBounds.greatestPerimeter(purpose.radius)
                    : cutoff.perimeter())
                <= current.horizon()
            : cutoff != null
                && order.compare(
                        current.perimeter(slot), current.id(slot), cutoff.perimeter(), cutoff.id1())
                    > 0;
    if (ownsNone) {
      return List.of();
    }
    TopKCollector collector = new TopKCollector(List.of(), k, cutoff, order, budget);
    new BestFirstSearch(
            sites, tree, current, purpose.radius, PerimeterOrder.ASCENDING, collector, budget)
        .searchOwner(site);
    return collector.finish();
  }

  private void takeOver(int site) {
    sites.stamp(site);
    finder.refresh(site, leads);
  }

  private double tripleCount() {
    double corners = purpose.distinct ? sites.occupied() : sites.rowCount();
    return corners * (corners - 1) * (corners - 2) / 6;
  }

  /** How many triangles the horizon should cover for a query with this k. */
  private static long depthFor(long k, Sites sites) {
    return Math.min(k, Integer.MAX_VALUE) + sites.count() / SITES_PER_TRIANGLE + 1;
  }
}
