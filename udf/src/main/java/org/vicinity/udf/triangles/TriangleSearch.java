package org.vicinity.udf.triangles;

import java.util.PriorityQueue;
import org.vicinity.udf.Budget;

/**
 * One query: a best-first search that feeds a {@link Shortlist}.
 *
 * <p>All work waits in one queue, in small steps, each under a lower bound on what it can yield. So
 * no site looks much farther than the final answer requires, even while fewer than k triangles are
 * known, and a crowd of coincident rows yields its triangles in order and only as needed.
 */
final class TriangleSearch implements Neighbours.TripleSink {
  private static final int FIRST_BATCH = 6;
  private static final int POLL_EVERY = 256;

  private enum Task {
    /** Opens the site in the slot {@code subject} of the leads, and queues the slots below. */
    LEAD,
    /** Lists the triangles within the site {@code subject} that begin at row {@code progress}. */
    CROWD,
    /** Lists triangles with the next neighbours of {@code subject}, after {@code progress}. */
    NEIGHBOURS
  }

  private record Step(double perimeter, long id, Task task, int subject, int progress) {}

  private final Sites sites;
  private final SiteTree tree;
  private final Leads leads;
  private final double radius;
  private final PerimeterOrder summation;
  private final Shortlist shortlist;
  private final Budget budget;
  private final Neighbours neighbours;
  private final PriorityQueue<Step> steps;

  /** The search does not look beyond this perimeter. */
  private double ceiling;

  TriangleSearch(
      Sites sites,
      SiteTree tree,
      Leads leads,
      double radius,
      PerimeterOrder summation,
      Shortlist shortlist,
      Budget budget) {
    this.sites = sites;
    this.tree = tree;
    this.leads = leads;
    this.radius = radius;
    this.summation = summation;
    this.shortlist = shortlist;
    this.budget = budget;
    this.neighbours = new Neighbours(sites);
    this.ceiling = Bounds.greatestPerimeter(radius);
    ResultOrder order = new ResultOrder(sites.idOrder());
    this.steps = new PriorityQueue<>((a, b) -> order.compare(a.perimeter, a.id, b.perimeter, b.id));
  }

  /** Searches all sites, and says whether the horizon was wide enough for the answer to be sure. */
  boolean searchAll() {
    double greatest = ceiling;
    ceiling = Math.min(greatest, leads.horizon());
    queueLead(0);
    run();
    shortlist.finish();
    return Math.min(greatest, shortlistLimit()) <= leads.horizon();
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
    return perimeter > limit() || (isExact(perimeter) && shortlist.excludes(perimeter, id));
  }

  /** Whether a perimeter summed in ascending order is the very one that this query reports. */
  private boolean isExact(double perimeter) {
    return summation == PerimeterOrder.ASCENDING || perimeter == 0;
  }

  /** The shortlist's limit, for sums in ascending order. */
  private double shortlistLimit() {
    return shortlist.limit() * (summation == PerimeterOrder.ASCENDING ? 1 : PerimeterOrder.SPREAD);
  }

  @Override
  public double limit() {
    double limit = shortlistLimit();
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
    boolean needsDistance =
        perimeter <= 0 && !Bounds.mayHaveTwin(sites.metric(), sites.x(site), sites.y(site));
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
      if (shortlist.beganWithAll(0, id1, id2)) {
        continue;
      }
      for (int third = second + 1; third < rows; third++) {
        long id3 = sites.id(site, third);
        if (!shortlist.offer(sites.triangle(id1, site, id2, site, id3, site, 0))) {
          return;
        }
      }
    }
    queueCrowd(site, first + 1);
  }

  private void listNeighbours(Step step) {
    // Zero perimeters all come first. So if the search gets past them, no site has more than k
    // triangles of its own, and no triple of sites has many more than that.
    boolean twinsOnly = step.perimeter <= 0;
    double reach = twinsOnly ? 0 : Math.min(radius, Bounds.longestSide(sites.metric(), limit()));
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
    // At one perimeter, a later row of any site makes a later triangle: a refusal ends its loop,
    // and a loop that is refused at once ends the loop around it.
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
          if (!shortlist.offer(next) && refusalIsFinal) {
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
