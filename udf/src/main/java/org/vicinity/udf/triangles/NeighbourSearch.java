package org.vicinity.udf.triangles;

import org.vicinity.udf.triangles.SiteTreeNode.Fork;
import org.vicinity.udf.triangles.SiteTreeNode.Leaf;

/**
 * Finds the sites nearest to one site, and lists the triangles that it owns among them. An instance
 * is one thread's scratch space, and holds the result of its last search.
 */
final class NeighbourSearch {
  /**
   * Receives triples of sites, with the distances between them. A site that supplies two corners is
   * given twice in a row, as in (a, a, c) or (a, c, c).
   */
  interface TripleSink {
    /** Triples whose perimeter is above this are of no interest. */
    double limit();

    void accept(int a, int b, int c, double ab, double ac, double bc);
  }

  private final Sites sites;
  private final Ellipse ellipse;

  /** The first {@code size} entries are sorted by distance, then site. */
  private int[] found = new int[0];

  private double[] distances = new double[0];
  private int size;
  private int wanted;
  private int centre;
  private double reach;

  NeighbourSearch(Sites sites) {
    this.sites = sites;
    this.ellipse = new Ellipse(sites.metric());
  }

  /** Finds the {@code count} other sites nearest to {@code site}, or all that are within reach. */
  void find(int site, Leaf start, double within, int count) {
    if (found.length < count) {
      found = new int[count];
      distances = new double[count];
    }
    centre = site;
    reach = within;
    wanted = count;
    size = 0;
    ellipse.centreOn(sites.x(site), sites.y(site));
    ellipse.cover(within);
    scan(start);
    // Everything below node has been searched.
    SiteTreeNode node = start;
    while (node.parent != null && !ellipse.isStrictlyInside(node)) {
      descend(node.parent.siblingOf(node));
      node = node.parent;
    }
  }

  int size() {
    return size;
  }

  int site(int rank) {
    return found[rank];
  }

  /** Whether the search stopped at its count, so that more sites may be within reach. */
  boolean isCutShort() {
    return size == wanted;
  }

  /**
   * A perimeter below that of every triangle with the centre and a neighbour of this rank or more.
   */
  double perimeterBelow(int rank) {
    return PerimeterBounds.perimeterBelow(sites.metric(), distances[rank]);
  }

  /**
   * Lists the triples that the centre owns and whose farthest corner is the neighbour at {@code
   * firstRank} or a later one. The caller's reach must have been within the radius.
   */
  void forEachOwnedTriple(int firstRank, double radius, TripleSink sink) {
    for (int far = firstRank; far < size && perimeterBelow(far) < sink.limit(); far++) {
      int c = found[far];
      if (!sites.changedBefore(c, centre)) {
        continue;
      }
      double toFar = distances[far];
      if (sites.visibleAt(centre) > 1) {
        sink.accept(centre, centre, c, 0, toFar, toFar);
      }
      if (sites.visibleAt(c) > 1) {
        sink.accept(centre, c, c, toFar, toFar, 0);
      }
      for (int near = 0; near < far; near++) {
        int b = found[near];
        if (sites.changedBefore(b, centre)) {
          double between = sites.distance(b, c);
          if (between <= radius) {
            sink.accept(centre, b, c, distances[near], toFar, between);
          }
        }
      }
    }
  }

  private void descend(SiteTreeNode node) {
    if (!ellipse.touches(node)) {
      return;
    }
    if (node instanceof Fork fork) {
      SiteTreeNode nearer = fork.sideOf(sites.x(centre), sites.y(centre));
      descend(nearer);
      descend(fork.siblingOf(nearer));
    } else {
      scan((Leaf) node);
    }
  }

  private void scan(Leaf leaf) {
    for (int site : leaf.members) {
      if (site != centre && ellipse.contains(sites.x(site), sites.y(site))) {
        consider(site);
      }
    }
  }

  private void consider(int site) {
    double distance = sites.distance(centre, site);
    if (distance > reach || (isCutShort() && !precedes(site, distance, size - 1))) {
      return;
    }
    int rank = isCutShort() ? size - 1 : size++;
    for (; rank > 0 && precedes(site, distance, rank - 1); rank--) {
      found[rank] = found[rank - 1];
      distances[rank] = distances[rank - 1];
    }
    found[rank] = site;
    distances[rank] = distance;
    if (isCutShort()) {
      reach = distances[size - 1];
      ellipse.cover(reach);
    }
  }

  private boolean precedes(int site, double distance, int rank) {
    return distance < distances[rank] || (distance == distances[rank] && site < found[rank]);
  }
}
