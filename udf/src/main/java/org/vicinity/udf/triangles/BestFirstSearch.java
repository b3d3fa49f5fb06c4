package org.vicinity.udf.triangles;

import java.util.PriorityQueue;
import org.vicinity.udf.Budget;

/**
 * Runs one query, as a best-first search that hands the triangles it finds to a {@link
 * TopKCollector}.
 *
 * <p>The work is cut into small steps, such as "look at the next six neighbours of this site". Each
 * step waits in a priority queue under a lower bound on the triangles that it can find, and the
 * search ends at the first step whose bound is worse than the k-th triangle.
 *
 * <p>Small steps keep the work near the size of the answer. No site looks much farther than the
 * final answer requires, even while fewer than k triangles are known. And 1,000 rows at one site,
 * which make 166 million triangles, yield them in result order until k are found.
 */
final class BestFirstSearch implements NeighbourSearch.TripleSink {
  private static final int FIRST_BATCH = 6;
  private static final int POLL_EVERY = 256;

  private enum Task {
    /**
     * Starts on the site in slot {@code subject} of the lead heap, and queues the slot's children.
     */
    LEAD,
    /**
     * Lists the triangles that lie wholly at site {@code subject} and start at row {@code
     * progress}.
     */
    CROWD,
    /**
     * Lists the triangles of site {@code subject} with neighbours from rank {@code progress} on.
     */
    NEIGHBOURS
  }

  /**
   * A task whose triangles come no earlier in the result order than this perimeter and first id.
   */
  private record Step(double perimeter, long id, Task task, int subject, int progress) {}

  private final Sites sites;
  private final SiteTree tree;
  private final LeadHeap leads;
  private final double radius;
  private final PerimeterOrder summation;
  private final TopKCollector collector;
  private final Budget budget;
  private final NeighbourSearch neighbours;
  private final PriorityQueue<Step> steps;

  /** The search does not look beyond this perimeter. */
  private double ceiling;

  BestFirstSearch(
      Sites sites,
      SiteTree tree,
      LeadHeap leads,
      double radius,
      PerimeterOrder summation,
      TopKCollector collector,
      Budget budget) {
    this.sites = sites;
    this.tree = tree;
    this.leads = leads;
    this.radius = radius;
    this.summation = summation;
    this.collector = collector;
    this.budget = budget;
    this.neighbours = new NeighbourSearch(sites);
    this.ceiling = PerimeterBounds.greatestPerimeter(radius);
    ResultOrder order = new ResultOrder(sites.idOrder());
    this.steps = new PriorityQueue<>((a, b) -> order.compare(a.perimeter, a.id, b.perimeter, b.id));
  }

  /**
   * Searches all sites as far as the horizon. Returns false if the answer may have triangles beyond
   * the horizon; the caller must then search again with a wider one.
   */
  boolean searchAll() {
    double greatest = ceiling;
    ceiling = Math.min(greatest, leads.horizon());
    queueLead(0);
    run();
    collector.finish();
    return Math.min(greatest, collectorLimit()) <= leads.horizon();
  }

  /** Searches the triangles that one site owns, whatever the horizon. */
  void searchOwner(int site) {
    open(site, Double.NEGATIVE_INFINITY, sites.id(site, 0));
    run();
  }

  private void run() {
    for (int taken = 1; !steps.isEmpty(); taken++) {
      Step step = steps.remove();
      if (isUnwanted(step.perimeter, step.id)) {
        return;
      }
      switch (step.task) {
        case LEAD -> {
          queueLead(2 * step.subject + 1);
          queueLead(2 * step.subject + 2);
          open(leads.site(step.subject), step.perimeter, step.id);
        }
        case CROWD -> listCrowd(step.subject, step.progress);
        case NEIGHBOURS -> listNeighbours(step);
      }
      if (taken % POLL_EVERY == 0) {
        budget.poll();
      }
    }
  }

  private boolean isUnwanted(double perimeter, long id) {
    return perimeter > limit() || (isExact(perimeter) && collector.excludes(perimeter, id));
  }

  /**
   * Whether this perimeter, summed shortest side first as all bounds are, equals to the bit the one
   * that the query reports. If not, a tie with the bound proves nothing about the order of ids.
   */
  private boolean isExact(double perimeter) {
    return summation == PerimeterOrder.ASCENDING || perimeter == 0;
  }

  /**
   * The collector's limit, widened by the rounding error if the query sums sides in another order.
   */
  private double collectorLimit() {
    return collector.limit() * (summation == PerimeterOrder.ASCENDING ? 1 : PerimeterOrder.SPREAD);
  }

  @Override
  public double limit() {
    double limit = collectorLimit();
    return limit < ceiling ? limit : ceiling;
  }

  private void queue(double perimeter, long id, Task task, int subject, int progress) {
    if (!isUnwanted(perimeter, id)) {
      steps.add(new Step(perimeter, id, task, subject, progress));
    }
  }

  private void queueLead(int slot) {
    if (slot < leads.size()) {
      queue(leads.perimeter(slot), leads.id(slot), Task.LEAD, slot, 0);
    }
  }

  private void open(int site, double perimeter, long id) {
    queueCrowd(site, 0);
    // A triangle that spans two sites has a positive perimeter, unless the sites are twins.
    boolean needsDistance =
        perimeter <= 0
            && !PerimeterBounds.mayHaveTwin(sites.metric(), sites.x(site), sites.y(site));
    queue(needsDistance ? Double.MIN_VALUE : perimeter, id, Task.NEIGHBOURS, site, 0);
  }

  private void queueCrowd(int site, int row) {
    if (row + 2 < sites.visibleAt(site)) {
      queue(0, sites.id(site, row), Task.CROWD, site, row);
    }
  }

  private void listCrowd(int site, int first) {
    int rows = sites.visibleAt(site);
    long id1 = sites.id(site, first);
    for (int second = first + 1; second < rows; second++) {
      long id2 = sites.id(site, second);
      if (collector.beganWithAll(0, id1, id2)) {
        continue;
      }
      for (int third = second + 1; third < rows; third++) {
        long id3 = sites.id(site, third);
        if (!collector.offer(sites.triangle(id1, site, id2, site, id3, site, 0))) {
          return;
        }
      }
    }
    queueCrowd(site, first + 1);
  }

  private void listNeighbours(Step step) {
    // A step with a bound of zero looks only for twins, and queues the other neighbours behind all
    // zero perimeters. The search reaches those only if there are fewer than k zero perimeters, so
    // no site is then crowded enough to make the loops in accept() long.
    boolean twinsOnly = step.perimeter <= 0;
    double reach =
        twinsOnly ? 0 : Math.min(radius, PerimeterBounds.longestSide(sites.metric(), limit()));
    int site = step.subject;
    neighbours.find(site, tree.leafNear(site), reach, Math.max(FIRST_BATCH, 2 * step.progress));
    neighbours.forEachOwnedTriple(step.progress, radius, this);
    int seen = neighbours.size();
    if (neighbours.isCutShort()) {
      queue(neighbours.perimeterBelow(seen - 1), step.id, Task.NEIGHBOURS, site, seen);
    } else if (twinsOnly) {
      queue(Double.MIN_VALUE, step.id, Task.NEIGHBOURS, site, seen);
    }
  }

  /** Offers the triangles that take one row from each of three sites. */
  @Override
  public void accept(int a, int b, int c, double ab, double ac, double bc) {
    double perimeter = PerimeterOrder.ASCENDING.sum(ab, ac, bc);
    if (perimeter > limit()) {
      return;
    }
    // These triangles share a perimeter, and each site's rows are in id order. So once the
    // collector refuses a triangle, it would refuse every later row of the innermost loop too. If
    // it refuses a loop's very first row, the same holds for the loop around that one.
    boolean refusalIsFinal = isExact(perimeter);
    for (int i = 0; i < sites.visibleAt(a); i++) {
      int firstJ = b == a ? i + 1 : 0;
      int j = firstJ;
      for (; j < sites.visibleAt(b); j++) {
        int firstL = c == b ? j + 1 : 0;
        int l = firstL;
        for (; l < sites.visibleAt(c); l++) {
          Triangle next =
              sorted(sites.id(a, i), a, sites.id(b, j), b, sites.id(c, l), c, ab, ac, bc);
          if (!collector.offer(next) && refusalIsFinal) {
            break;
          }
        }
        if (l == firstL) {
          break;
        }
      }
      if (j == firstJ) {
        return;
      }
    }
  }

  /** Puts three corners in id order by exchanging them, and their sides with them. */
  private Triangle sorted(
      long idA, int a, long idB, int b, long idC, int c, double ab, double ac, double bc) {
    if (sites.idOrder().compare(idA, idB) > 0) {
      return sorted(idB, b, idA, a, idC, c, ab, bc, ac);
    }
    if (sites.idOrder().compare(idB, idC) > 0) {
      return sorted(idA, a, idC, c, idB, b, ac, ab, bc);
    }
    return sites.triangle(idA, a, idB, b, idC, c, summation.sum(ab, ac, bc));
  }
}
