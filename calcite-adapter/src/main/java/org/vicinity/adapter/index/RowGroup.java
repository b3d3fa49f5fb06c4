package org.vicinity.adapter.index;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vicinity.udf.Budget;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.NearbyIds;
import org.vicinity.udf.geometry.Neighbor;
import org.vicinity.udf.geometry.PointIndex;

/**
 * The keys of rows that are searched together. Each is in one of four places: an index of points;
 * an index of shapes; the loose rows, which no search may rule out; or the rows that are nowhere.
 */
public final class RowGroup {
  private final Metric metric;

  /** Null while every row is loose. */
  private @Nullable PointIndex points;

  /** Null while there is no shape. */
  private @Nullable ShapeIndex shapes;

  // Both are in ascending order.
  private LongArrayList loose = new LongArrayList(0);
  private LongArrayList nowhere = new LongArrayList(0);

  /** How many of the indexed rows have each SRID other than 0. */
  private Int2IntOpenHashMap srids = new Int2IntOpenHashMap(0);

  RowGroup(Metric metric) {
    this.metric = metric;
  }

  /** Adds the keys of the rows that no search may rule out. */
  public void addLoose(LongArrayList keys) {
    if (hasLoose()) {
      keys.addAll(loose);
    }
  }

  public boolean hasLoose() {
    return !loose.isEmpty();
  }

  public boolean hasShapes() {
    return shapes != null;
  }

  /** Whether comparing a place with some row is an error, which the query must then raise. */
  public boolean clashesWith(Place place) {
    return place.srid() != 0 && srids.size() > (srids.containsKey(place.srid()) ? 1 : 0);
  }

  /** Adds the keys of the rows that are nowhere. */
  public void addNowhere(LongArrayList keys) {
    keys.addAll(nowhere);
  }

  /** A search of the points by a radius, inclusive. Null if it would find nothing. */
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
    if (points == null || !(centre instanceof Place.Known known) || !(known.widened(radius) >= 0)) {
      return;
    }
    double reach = known.widened(radius);
    if (known instanceof Place.Shape && metric == Metric.PLANE) {
      Envelope box = known.box().copy();
      box.expandBy(reach);
      pointsIn(box, (key, x, y) -> keys.add(key));
    } else {
      points.nearbyIds(reach + known.extent()).addAround(known.x(), known.y(), keys);
    }
    if (shapes != null) {
      shapes.addNear(known, reach, keys);
    }
  }

  /**
   * Adds every row that may be in contact with a place, the row being the first operand. Returns
   * whether all of them surely are.
   */
  public boolean addInContact(
      Contact contact, Place.Known place, Budget budget, LongArrayList keys) {
    addLoose(keys);
    boolean[] sure = {!hasLoose()};
    ShapeIndex.PlaceVisitor judge =
        (key, row) -> {
          budget.poll();
          Contact.Verdict verdict = contact.judge(row, place);
          if (verdict != Contact.Verdict.FAILS) {
            keys.add(key);
            sure[0] &= verdict == Contact.Verdict.HOLDS;
          }
        };
    Envelope box = place.box();
    pointsIn(box, (key, x, y) -> judge.visit(key, new Place.At(x, y, 0)));
    if (shapes != null) {
      shapes.meeting(box, judge);
    }
    return sure[0];
  }

  private void pointsIn(Envelope box, PointIndex.PointVisitor visitor) {
    if (points != null) {
      points.inBox(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), visitor);
    }
  }

  public void addAll(LongArrayList keys) {
    addLoose(keys);
    addNowhere(keys);
    if (points != null) {
      points.nearbyIds(Double.POSITIVE_INFINITY).addAround(0, 0, keys);
    }
    if (shapes != null) {
      keys.addAll(shapes.keys());
    }
  }

  /**
   * The rows with the nearest anchors within a radius, by that distance and then key. A point is
   * its own anchor.
   */
  public List<Neighbor> nearest(Place.At place, long count, double radius, Budget budget) {
    if (points == null || !(radius >= 0)) {
      return List.of();
    }
    List<Neighbor> nearest = points.nearest(place.x(), place.y(), count, radius, budget);
    return shapes == null
        ? nearest
        : Stream.concat(
                nearest.stream(),
                shapes.anchors().nearest(place.x(), place.y(), count, radius, budget).stream())
            .sorted(Comparator.comparingDouble(Neighbor::distance).thenComparingLong(Neighbor::id))
            .limit(count)
            .toList();
  }

  /** Adds a row while the group is loaded, in the order of keys. {@link #index} must follow. */
  void append(long key) {
    loose.add(key);
  }

  /** Sorts the loose rows into their places, once there are so many of them. */
  void index(int minRows, Locator locator, RowStore rows, Budget budget) {
    if (points != null || loose.size() < minRows) {
      return;
    }
    LongArrayList unsorted = loose;
    loose = new LongArrayList(0);
    PointBuffer buffer = new PointBuffer(budget);
    Long2ObjectOpenHashMap<Place.Shape> found = new Long2ObjectOpenHashMap<>(0);
    long bytes = rows.bytes();
    for (int from = 0; from < unsorted.size(); from += Batch.USUAL_SIZE) {
      budget.poll();
      int to = Math.min(unsorted.size(), from + Batch.USUAL_SIZE);
      IntFunction<Place> places = locator.locate(rows.take(unsorted.elements(), from, to));
      for (int i = from; i < to; i++) {
        Place place = places.apply(i - from);
        count(place, 1);
        if (place instanceof Place.At at) {
          buffer.add(new PointRow(unsorted.getLong(i), at.x(), at.y(), null));
        } else if (place instanceof Place.Shape shape) {
          found.put(unsorted.getLong(i), shape);
          bytes += ShapeIndex.bytesOf(shape);
        } else {
          listFor(place).add(unsorted.getLong(i));
        }
      }
      RowStore.require(bytes, rows.size(), budget);
    }
    points = buffer.toIndex(metric);
    shapes = found.isEmpty() ? null : ShapeIndex.build(metric, found, budget);
  }

  void insert(long key, Place place, Budget budget) {
    if (points == null) {
      insert(key, loose);
      return;
    }
    count(place, 1);
    if (place instanceof Place.At at) {
      points.insert(key, at.x(), at.y());
    } else if (place instanceof Place.Shape shape) {
      if (shapes == null) {
        shapes = ShapeIndex.build(metric, new Long2ObjectOpenHashMap<>(), budget);
      }
      shapes.insert(key, shape, budget);
    } else {
      insert(key, listFor(place));
    }
  }

  void remove(long key, Place place) {
    if (points == null) {
      loose.removeLong(position(loose, key));
      return;
    }
    count(place, -1);
    if (place instanceof Place.At at) {
      points.remove(key, at.x(), at.y());
    } else if (shapes != null && place instanceof Place.Shape) {
      shapes.remove(key);
      shapes = shapes.keys().isEmpty() ? null : shapes;
    } else {
      listFor(place).removeLong(position(listFor(place), key));
    }
  }

  private void count(Place place, int change) {
    if (place.srid() != 0 && srids.addTo(place.srid(), change) + change == 0) {
      srids.remove(place.srid());
    }
  }

  private LongArrayList listFor(Place place) {
    return place instanceof Place.Nowhere ? nowhere : loose;
  }

  private static void insert(long key, LongArrayList list) {
    list.add(-1 - position(list, key), key);
  }

  private static int position(LongArrayList list, long key) {
    return Arrays.binarySearch(list.elements(), 0, list.size(), key);
  }

  boolean isEmpty() {
    return loose.isEmpty()
        && nowhere.isEmpty()
        && shapes == null
        && (points == null || points.size() == 0);
  }

  /** What its shapes take, beyond their rows. */
  long shapeBytes() {
    return shapes == null ? 0 : shapes.bytes();
  }

  RowGroup copy() {
    RowGroup copy = new RowGroup(metric);
    copy.points = points == null ? null : points.copy();
    copy.shapes = shapes == null ? null : shapes.copy();
    copy.loose = loose.clone();
    copy.nowhere = nowhere.clone();
    copy.srids = srids.clone();
    return copy;
  }
}
