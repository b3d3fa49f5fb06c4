package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The points of one feature, grouped by location. Mining treats the points at one location as a
 * single vertex, whose weight is their number. Immutable.
 */
final class Feature {
  /** About what the objects and array headers of a feature take. */
  static final int OVERHEAD_BYTES = 320;

  private static final int MOST_BLOCKS_PER_ENTRY = 16;

  private final String name;
  private final LocationSet locations;

  /** For each entry of the set, how many locations the entries before it hold. */
  private final int[] firstRank;

  /** For each location in ascending order, where its ids start; then their total. */
  private final int[] firstSlot;

  /** For each entry of the set, the locations that hold more than one point. */
  private final long[] crowded;

  private final long[] ids;

  /**
   * For each block, its entry in the set or -1. Empty if the set is too sparse to be worth the
   * table.
   */
  private final int[] entryOfBlock;

  /** Receives a point. */
  @FunctionalInterface
  interface PointVisitor {
    void visit(int location, long id);
  }

  /** Takes one or more points in ascending order of location, and keeps the array of ids. */
  Feature(String name, int[] locationOfSlot, long[] ids) {
    LocationSet.Builder distinct = new LocationSet.Builder();
    IntArrayList starts = new IntArrayList(ids.length + 1);
    for (int slot = 0; slot < ids.length; slot++) {
      if (slot == 0 || locationOfSlot[slot] != locationOfSlot[slot - 1]) {
        distinct.add(locationOfSlot[slot]);
        starts.add(slot);
      }
    }
    starts.add(ids.length);
    this.name = name;
    this.ids = ids;
    this.locations = distinct.build();
    this.firstSlot = starts.toIntArray();
    this.firstRank = new int[locations.entries()];
    this.crowded = new long[locations.entries()];
    int blocks = locations.block(locations.entries() - 1) + 1;
    this.entryOfBlock = new int[blocks <= MOST_BLOCKS_PER_ENTRY * locations.entries() ? blocks : 0];
    Arrays.fill(entryOfBlock, -1);
    for (int entry = 0, rank = 0; entry < locations.entries(); entry++) {
      if (entryOfBlock.length > 0) {
        entryOfBlock[locations.block(entry)] = entry;
      }
      firstRank[entry] = rank;
      for (long rest = locations.bits(entry); rest != 0; rest &= rest - 1, rank++) {
        if (firstSlot[rank + 1] - firstSlot[rank] > 1) {
          crowded[entry] |= rest & -rest;
          Arrays.sort(ids, firstSlot[rank], firstSlot[rank + 1]);
        }
      }
    }
  }

  /** The participation index of a pattern whose points take part at the locations of a mask. */
  static double leastShare(Feature[] features, long[] mask) {
    double least = 1;
    for (Feature feature : features) {
      least = Math.min(least, feature.share(feature.weight(feature.locations, mask)));
    }
    return least;
  }

  /** The locations that hold any of one or more features. */
  static LocationSet locationsOfAny(Feature[] features) {
    return Arrays.stream(features).map(Feature::locations).reduce(LocationSet::union).orElseThrow();
  }

  String name() {
    return name;
  }

  /** The number of points. */
  int size() {
    return ids.length;
  }

  LocationSet locations() {
    return locations;
  }

  int locationCount() {
    return firstSlot.length - 1;
  }

  /**
   * The share of the feature that so many points make up. Thresholds are compared with this
   * quotient, never multiplied out: 3 / 10.0 is the double 0.3, but 0.07 * 100 is above 7.
   */
  double share(int points) {
    return (double) points / ids.length;
  }

  /** The feature's locations in one block. */
  long bits(int block) {
    int entry = entryOf(block);
    return entry < 0 ? 0 : locations.bits(entry);
  }

  /** The number of points at the chosen locations of one block. */
  int weight(int block, long chosen) {
    int entry = entryOf(block);
    if (entry < 0) {
      return 0;
    }
    int weight = Long.bitCount(chosen & locations.bits(entry));
    for (long rest = chosen & crowded[entry]; rest != 0; rest &= rest - 1) {
      int rank = rank(entry, rest & -rest);
      weight += firstSlot[rank + 1] - firstSlot[rank] - 1;
    }
    return weight;
  }

  /** The number of points at the locations of a mask, looking only at the blocks of a set. */
  int weight(LocationSet scope, long[] mask) {
    int weight = 0;
    for (int entry = 0; entry < scope.entries(); entry++) {
      weight += weight(scope.block(entry), mask[scope.block(entry)]);
    }
    return weight;
  }

  boolean holds(int location, long id) {
    if ((bits(location / BLOCK) & (1L << location)) == 0) {
      return false;
    }
    int rank = rank(entryOf(location / BLOCK), 1L << location);
    return Arrays.binarySearch(ids, firstSlot[rank], firstSlot[rank + 1], id) >= 0;
  }

  /** Visits the feature's points at the given locations. */
  void forEachPoint(LocationSet among, PointVisitor visitor) {
    for (int i = 0; i < among.entries(); i++) {
      int block = among.block(i);
      int entry = entryOf(block);
      for (long rest = among.bits(i) & bits(block); rest != 0; rest &= rest - 1) {
        int rank = rank(entry, rest & -rest);
        for (int slot = firstSlot[rank]; slot < firstSlot[rank + 1]; slot++) {
          visitor.visit(LocationSet.lowest(block, rest), ids[slot]);
        }
      }
    }
  }

  long bytes() {
    return OVERHEAD_BYTES
        + 2L * LocationSet.BYTES_PER_ENTRY * locations.entries()
        + (long) Integer.BYTES * (firstSlot.length + entryOfBlock.length)
        + (long) Long.BYTES * ids.length;
  }

  /** Negative if the feature has no location in the block. */
  private int entryOf(int block) {
    return block < entryOfBlock.length ? entryOfBlock[block] : locations.entryOf(block);
  }

  private int rank(int entry, long bit) {
    return firstRank[entry] + Long.bitCount(locations.bits(entry) & (bit - 1));
  }
}
