package org.vicinity.udf.colocation;

import it.unimi.dsi.fastutil.Arrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.vicinity.udf.IdOrder;

/** Steps through the points of a feature at some locations, in the order of their ids. */
final class SortedPoints {
  private final String feature;
  private final LongArrayList ids = new LongArrayList();
  private final IntArrayList locations = new IntArrayList();
  private int current = -1;

  SortedPoints(Feature feature, LocationSet among, IdOrder order) {
    this.feature = feature.name();
    feature.forEachPoint(
        among,
        (location, id) -> {
          locations.add(location);
          ids.add(id);
        });
    Arrays.quickSort(
        0,
        ids.size(),
        (a, b) -> order.compare(ids.getLong(a), ids.getLong(b)),
        (a, b) -> {
          ids.set(a, ids.set(b, ids.getLong(a)));
          locations.set(a, locations.set(b, locations.getInt(a)));
        });
  }

  /** Moves to the next point, or returns false if there is none. */
  boolean next() {
    return ++current < ids.size();
  }

  int location() {
    return locations.getInt(current);
  }

  Member member() {
    return new Member(feature, ids.getLong(current));
  }
}
