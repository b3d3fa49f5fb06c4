package org.vicinity.udf.colocation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vicinity.udf.Budget;
import org.vicinity.udf.colocation.Locations.Place;
import org.vicinity.udf.geometry.LocationTree;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/** The inserts and removes since a dataset was made, held until a query needs their result. */
final class PendingChanges {
  private static final int BYTES_PER_INSERT = 100;
  private static final int BYTES_PER_REMOVE = 24;

  private final Dataset base;
  private final Long2ObjectOpenHashMap<Row> inserted;
  private final LongOpenHashSet removed;

  private record Row(Place place, String feature) {}

  PendingChanges(Dataset base) {
    this(base, new Long2ObjectOpenHashMap<>(), new LongOpenHashSet());
  }

  private PendingChanges(
      Dataset base, Long2ObjectOpenHashMap<Row> inserted, LongOpenHashSet removed) {
    this.base = base;
    this.inserted = inserted;
    this.removed = removed;
  }

  void insert(long id, double x, double y, String feature) {
    if (!metric().accepts(x, y)) {
      throw Points.badPoint(Long.toString(id), metric().fault(x, y).orElseThrow());
    }
    inserted.put(id, new Row(Place.of(metric(), x, y), feature));
  }

  void remove(long id, double x, double y, String feature) {
    Place place = Place.of(metric(), x, y);
    boolean found =
        inserted.remove(id, new Row(place, feature))
            || (base.holds(id, place, feature) && removed.add(id));
    if (!found) {
      throw new IllegalArgumentException("No " + feature + " with id " + id + " is at " + place);
    }
  }

  Dataset base() {
    return base;
  }

  boolean isEmpty() {
    return inserted.isEmpty() && removed.isEmpty();
  }

  /** The number of points once the changes are applied. */
  int size() {
    return base.size() + inserted.size() - removed.size();
  }

  long bytes() {
    return base.bytes()
        + (long) BYTES_PER_INSERT * inserted.size()
        + (long) BYTES_PER_REMOVE * removed.size();
  }

  PendingChanges copy() {
    return new PendingChanges(base, inserted.clone(), removed.clone());
  }

  /**
   * The changed dataset, in time linear in its size. It keeps the tree, and so the graph, unless
   * too many locations are late or empty.
   */
  Dataset apply(Budget budget) {
    Locations locations = base.locations().plus(newPlaces(budget));
    LongArrayList ids = new LongArrayList(size());
    IntArrayList locationOfPoint = new IntArrayList(size());
    IntArrayList featureOfPoint = new IntArrayList(size());
    List<String> names = new ArrayList<>(base.names());
    Map<String, Integer> numbers = new HashMap<>();
    for (String name : names) {
      budget.poll();
      int number = numbers.size();
      numbers.put(name, number);
      Feature feature = base.feature(number);
      feature.forEachPoint(
          feature.locations(),
          (location, id) -> {
            if (!removed.contains(id)) {
              ids.add(id);
              locationOfPoint.add(location);
              featureOfPoint.add(number);
            }
          });
    }
    for (var entry : inserted.long2ObjectEntrySet()) {
      budget.poll();
      Row row = entry.getValue();
      int number = numbers.computeIfAbsent(row.feature(), unused -> names.size());
      if (number == names.size()) {
        names.add(row.feature());
      }
      ids.add(entry.getLongKey());
      locationOfPoint.add(locations.find(row.place()));
      featureOfPoint.add(number);
    }
    int[] at = locationOfPoint.toIntArray();
    if (needsNewTree(locations, at)) {
      double[] xs = locationOfPoint.intStream().mapToDouble(l -> locations.place(l).x()).toArray();
      double[] ys = locationOfPoint.intStream().mapToDouble(l -> locations.place(l).y()).toArray();
      Points points = new Points(metric(), base.idOrder(), ids.toLongArray(), xs, ys);
      return Dataset.of(points, featureOfPoint.toIntArray(), names, budget);
    }
    return new Dataset(
        locations, base.idOrder(), ids.toLongArray(), at, featureOfPoint.toIntArray(), names);
  }

  private List<Place> newPlaces(Budget budget) {
    return inserted.values().stream()
        .map(Row::place)
        .distinct()
        .filter(
            place -> {
              budget.poll();
              return base.locations().find(place) < 0;
            })
        .toList();
  }

  /**
   * Whether so many locations are late or empty that a rebuild pays. Late ones are not numbered in
   * spatial order, so each takes a word of its own in its neighbours' rows.
   */
  private static boolean needsNewTree(Locations locations, int[] locationOfPoint) {
    boolean[] occupied = new boolean[locations.size()];
    int empty = locations.size();
    for (int location : locationOfPoint) {
      empty -= occupied[location] ? 0 : 1;
      occupied[location] = true;
    }
    return locations.late().size() > LocationTree.BLOCK + locations.size() / 32
        || empty > LocationTree.BLOCK + locations.size() / 2;
  }

  private Metric metric() {
    return base.locations().tree().metric();
  }
}
