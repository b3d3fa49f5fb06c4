package org.vicinity.udf.triangles;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.triangles.Node.Leaf;

/**
 * Works out sites' leads, on one thread. A lead is the site's best triangle if its few nearest
 * neighbours prove that; otherwise it is a bound from the distance of the last of them, so no site
 * costs more than a small neighbour search.
 */
final class LeadFinder implements Neighbours.TripleSink {
  /** Enough for exact leads on a regular lattice, where only ids tell triangles apart. */
  private static final int NEIGHBOURS = 12;

  private final Sites sites;
  private final SiteTree tree;
  private final ResultOrder order;
  private final double radius;
  private final Neighbours neighbours;
  private boolean found;
  private double perimeter;
  private long id;

  LeadFinder(Sites sites, SiteTree tree, double radius) {
    this.tree = tree;
    this.sites = sites;
    this.order = new ResultOrder(sites.idOrder());
    this.radius = radius;
    this.neighbours = new Neighbours(sites);
  }

  /**
   * Looks for a site's lead, and says whether it is within the horizon.
   *
   * @param leaf the site's leaf, if the caller has it at hand
   */
  boolean find(int site, @Nullable Leaf leaf, double horizon) {
    found = sites.visibleAt(site) >= 3;
    perimeter = found ? 0 : horizon;
    id = sites.id(site, 0);
    if (perimeter == 0 && !mayHaveTwin(site)) {
      return found;
    }
    findNeighbours(site, leaf != null ? leaf : tree.leafNear(site), perimeter);
    neighbours.forEachOwnedTriple(0, radius, this);
    if (neighbours.isCutShort() && neighbours.perimeterBelow(NEIGHBOURS - 1) < perimeter) {
      perimeter = neighbours.perimeterBelow(NEIGHBOURS - 1);
      found = true;
    }
    return found;
  }

  double perimeter() {
    return perimeter;
  }

  long id() {
    return id;
  }

  /** Brings the lead of an occupied site up to date. */
  void refresh(int site, Leads leads) {
    if (find(site, null, leads.horizon())) {
      leads.put(site, perimeter, id);
    } else {
      leads.remove(site);
    }
  }

  /**
   * Refreshes the leads that may rest on a row that has left {@code site}. They would stay valid
   * bounds without this, but queries would visit ever more sites in vain.
   */
  void refreshAround(int site, Leads leads) {
    if (leads.horizon() == 0 && !mayHaveTwin(site)) {
      return;
    }
    findNeighbours(site, tree.leafNear(site), leads.horizon());
    int[] suspects = new int[neighbours.size()];
    int count = 0;
    for (int rank = 0; rank < neighbours.size(); rank++) {
      int slot = leads.slotOf(neighbours.site(rank));
      if (slot != Leads.UNLISTED && neighbours.perimeterBelow(rank) <= leads.perimeter(slot)) {
        suspects[count++] = neighbours.site(rank);
      }
    }
    for (int i = 0; i < count; i++) {
      refresh(suspects[i], leads);
    }
  }

  @Override
  public double limit() {
    return perimeter;
  }

  @Override
  public void accept(int a, int b, int c, double ab, double ac, double bc) {
    double sum = PerimeterOrder.ASCENDING.sum(ab, ac, bc);
    if (sum > perimeter) {
      return;
    }
    long first = order.lower(sites.id(a, 0), order.lower(sites.id(b, 0), sites.id(c, 0)));
    id = found && sum == perimeter ? order.lower(id, first) : first;
    perimeter = sum;
    found = true;
  }

  private void findNeighbours(int site, Leaf start, double greatestPerimeter) {
    double side = Bounds.longestSide(sites.metric(), greatestPerimeter);
    neighbours.find(site, start, side < radius ? side : radius, NEIGHBOURS);
  }

  private boolean mayHaveTwin(int site) {
    return Bounds.mayHaveTwin(sites.metric(), sites.x(site), sites.y(site));
  }
}
