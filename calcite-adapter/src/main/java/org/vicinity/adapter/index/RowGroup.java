package org.vicinity.adapter.index;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.geometry.NearbyIds;
import org.vicinity.udf.geometry.Neighbor;
import org.vicinity.udf.geometry.PointIndex;

/**
 * The keys of rows that are searched together. Each is in one of three places: a point index; the
 * loose rows, which no search may rule out; or the rows whose place is NULL.
 */
public final class RowGroup {
  /** Fewer points than this are quicker to try than to search, so they stay loose. */
  private static final int MIN_INDEXED = 8;

  private @Nullable PointIndex points;

  // Both are in ascending order.
  private LongArrayList loose = new LongArrayList(0);
  private LongArrayList nowhere = new LongArrayList(0);

  /** Adds the keys of the rows that no search may rule out. */
  public void addLoose(LongArrayList keys) {
    if (hasLoose()) {
      keys.addAll(loose);
    }
  }

  public boolean hasLoose() {
    return !loose.isEmpty();
  }

  /** Adds the keys of the rows whose place is NULL. */
  public void addNowhere(LongArrayList keys) {
    keys.addAll(nowhere);
  }

  /** Adds the keys of the indexed points within a radius of a place, inclusive. */
  public void addWithin(double x, double y, double radius, LongArrayList keys) {
    NearbyIds search = within(radius);
    if (search != null) {
      search.addAround(x, y, keys);
    }
  }

  /** The same search, for many places. Null if it would find nothing. */
  public @Nullable NearbyIds within(double radius) {
    return points != null && radius >= 0 ? points.nearbyIds(radius) : null;
  }

  /** Adds every row that may be within a radius of a place, or whose distance may be an error. */
  public void addCandidates(Place centre, double radius, LongArrayList keys) {
    if (centre instanceof Place.Unknown) {
      addAll(keys);
      return;
    }
    addLoose(keys);
    if (centre instanceof Place.At at) {
      addWithin(at.x(), at.y(), widened(radius), keys);
    } else if (centre instanceof Place.Around shape) {
      addWithin(shape.x(), shape.y(), widened(shape.extent() + radius), keys);
    }
  }

  /** A query may scale a distance before it compares it, and then it rounds differently. */
  public static double widened(double distance) {
    return distance * (1 + 1e-12) + 1e-290;
  }

  public void addAll(LongArrayList keys) {
    addLoose(keys);
    addNowhere(keys);
    addWithin(0, 0, Double.POSITIVE_INFINITY, keys);
  }

  /** The nearest indexed points within a radius, by distance and then key. */
  public List<Neighbor> nearest(Place.At place, long count, double radius, Budget budget) {
    return points != null && radius >= 0
        ? points.nearest(place.x(), place.y(), count, radius, budget)
        : List.of();
  }

  /** Adds a row while the group is loaded, in the order of keys. {@link #index} must follow. */
  void append(long key) {
    loose.add(key);
  }

  /** Sorts the loose rows into their places, once there are enough of them. */
  void index(Locator locator, RowStore rows, Budget budget) {
    if (points != null || loose.size() < MIN_INDEXED) {
      return;
    }
    LongArrayList unsorted = loose;
    loose = new LongArrayList(0);
    PointBuffer buffer = new PointBuffer(budget);
    for (int from = 0; from < unsorted.size(); from += Batch.USUAL_SIZE) {
      budget.poll();
      int to = Math.min(unsorted.size(), from + Batch.USUAL_SIZE);
      IntFunction<Place> places = locator.locate(rows.take(unsorted.elements(), from, to));
      for (int i = from; i < to; i++) {
        Place place = places.apply(i - from);
        if (place instanceof Place.At at) {
          buffer.add(new PointRow(unsorted.getLong(i), at.x(), at.y(), null));
        } else {
          listFor(place).add(unsorted.getLong(i));
        }
      }
    }
    points = PointIndex.build(buffer.toPoints(locator.metric(), IdOrder.NATURAL), budget);
  }

  void insert(long key, Place place) {
    if (points != null && place instanceof Place.At at) {
      points.insert(key, at.x(), at.y());
    } else {
      LongArrayList list = points == null ? loose : listFor(place);
      list.add(-1 - position(list, key), key);
    }
  }

  void remove(long key, Place place) {
    if (points != null && place instanceof Place.At at) {
      points.remove(key, at.x(), at.y());
    } else {
      LongArrayList list = points == null ? loose : listFor(place);
      list.removeLong(position(list, key));
    }
  }

  private LongArrayList listFor(Place place) {
    return place instanceof Place.Nowhere ? nowhere : loose;
  }

  private static int position(LongArrayList list, long key) {
    return Arrays.binarySearch(list.elements(), 0, list.size(), key);
  }

  boolean isEmpty() {
    return loose.isEmpty() && nowhere.isEmpty() && (points == null || points.size() == 0);
  }

  RowGroup copy() {
    RowGroup copy = new RowGroup();
    copy.points = points == null ? null : points.copy();
    copy.loose = loose.clone();
    copy.nowhere = nowhere.clone();
    return copy;
  }
}
