package org.vicinity.udf.triangles;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.triangles.SiteTreeNode.Leaf;

/**
 * Computes leads, on one thread. It tries the triangles that a site makes with its 12 nearest
 * neighbours. Any other triangle has a side at least as long as the distance d to the twelfth, and
 * so a perimeter of about 2d or more. The lead is the smaller of that bound and the best triangle
 * tried, so no site costs more than one small neighbour search.
 */
final class LeadFinder implements NeighbourSearch.TripleSink {
  /** On a regular lattice many triangles tie. This many neighbours see all of a site's ties. */
  private static final int NEIGHBOURS = 12;

  private final Sites sites;
  private final SiteTree tree;
  private final ResultOrder order;
  private final double radius;
  private final NeighbourSearch neighbours;
  private boolean found;
  private double perimeter;
  private long id;

  LeadFinder(Sites sites, SiteTree tree, double radius) {
    this.tree = tree;
    this.sites = sites;
    this.order = new ResultOrder(sites.idOrder());
    this.radius = radius;
    this.neighbours = new NeighbourSearch(sites);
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
  void refresh(int site, LeadHeap leads) {
    if (find(site, null, leads.horizon())) {
      leads.put(site, perimeter, id);
    } else {
      leads.remove(site);
    }
  }

  /**
   * Recomputes the leads of the neighbours whose best triangle may have had the row that has left
   * {@code site}. Their old leads are still lower bounds, but are too low, and queries would open
   * more and more sites that have nothing to offer.
   */
  void refreshAround(int site, LeadHeap leads) {
    if (leads.horizon() == 0 && !mayHaveTwin(site)) {
      return;
    }
    findNeighbours(site, tree.leafNear(site), leads.horizon());
    int[] suspects = new int[neighbours.size()];
    int count = 0;
    for (int rank = 0; rank < neighbours.size(); rank++) {
      int slot = leads.slotOf(neighbours.site(rank));
      if (slot != LeadHeap.UNLISTED && neighbours.perimeterBelow(rank) <= leads.perimeter(slot)) {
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
    double side = PerimeterBounds.longestSide(sites.metric(), greatestPerimeter);
    neighbours.find(site, start, side < radius ? side : radius, NEIGHBOURS);
  }

  private boolean mayHaveTwin(int site) {
    return PerimeterBounds.mayHaveTwin(sites.metric(), sites.x(site), sites.y(site));
  }
}
