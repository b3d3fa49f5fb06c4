package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vicinity.udf.geometry.LocationTree;
import org.vicinity.udf.geometry.Metric;

/**
 * The vertices of the neighbourhood graph: the locations of a tree, then the <em>late</em> ones
 * that inserts have added since. A location keeps its number, even once it has no points, so that
 * updates leave the graph of the tree's locations valid. Immutable.
 */
final class Locations {
  private static final int BYTES_PER_LATE_LOCATION = 100;

  private final LocationTree tree;
  private final List<Place> late;
  private final Map<Place, Integer> lateNumbers = new HashMap<>();

  /** Coordinates in the one spelling that all points at a location share. */
  record Place(double x, double y) {
    static Place of(Metric metric, double x, double y) {
      return new Place(metric.canonicalX(x, y), y + 0.0);
    }
  }

  Locations(LocationTree tree, List<Place> late) {
    this.tree = tree;
    this.late = late;
    for (Place place : late) {
      lateNumbers.put(place, tree.size() + lateNumbers.size());
    }
  }

  /** These locations and some new, distinct ones. */
  Locations plus(List<Place> places) {
    if (places.isEmpty()) {
      return this;
    }
    List<Place> all = new ArrayList<>(late);
    all.addAll(places);
    return new Locations(tree, all);
  }

  LocationTree tree() {
    return tree;
  }

  List<Place> late() {
    return late;
  }

  int size() {
    return tree.size() + late.size();
  }

  /** The length of a mask over these locations. */
  int blocks() {
    return (size() + BLOCK - 1) / BLOCK;
  }

  Place place(int location) {
    return location < tree.size()
        ? new Place(tree.x(location), tree.y(location))
        : late.get(location - tree.size());
  }

  /** The number of the location at a place, or -1. */
  int find(Place place) {
    Integer number = lateNumbers.get(place);
    return number != null ? number : tree.find(place.x(), place.y());
  }

  long bytes() {
    return tree.bytes() + (long) BYTES_PER_LATE_LOCATION * late.size();
  }
}
