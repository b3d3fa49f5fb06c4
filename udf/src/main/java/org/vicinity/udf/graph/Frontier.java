package org.vicinity.udf.graph;

import static org.vicinity.udf.graph.Graph.NONE;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/**
 * A priority queue of ints by distance, which hands over all the nearest at once. No item may be
 * added that is nearer than those last taken.
 *
 * <p>A ring of narrow buckets covers the distances just ahead, and each bucket lists items of one
 * exact distance. An item that lies beyond the ring, or finds its bucket held by another distance,
 * goes to a binary heap. So most items cost O(1), none costs more than O(log n), and the width of
 * the buckets never affects the order.
 */
final class Frontier {
  static final int BYTES_PER_ITEM = 20;

  private static final int BUCKETS = 4096;
  private static final int BUCKETS_PER_TYPICAL_WEIGHT = 512;
  private static final int WORDS = BUCKETS / Long.SIZE;

  // An entry is an item with its distance, and a link in a bucket, the batch or the free list.
  private double[] distances = new double[64];
  private int[] items = new int[64];
  private int[] links = new int[64];
  private int entryCount;
  private int firstFree = NONE;

  private final int[] buckets = new int[BUCKETS];
  private final long[] occupied = new long[WORDS];
  private int occupiedCount;
  private double bucketsPerUnit;

  /** Every entry in the ring belongs to one of the {@link #BUCKETS} buckets from this one on. */
  private long currentBucket;

  private final IntHeapPriorityQueue overflow =
      new IntHeapPriorityQueue((left, right) -> Double.compare(distances[left], distances[right]));

  private int batch = NONE;

  /** Empties the queue, and fits its buckets to a graph. */
  void reset(double typicalWeight) {
    bucketsPerUnit = Math.min(BUCKETS_PER_TYPICAL_WEIGHT / typicalWeight, Double.MAX_VALUE);
    currentBucket = 0;
    Arrays.fill(occupied, 0);
    occupiedCount = 0;
    overflow.clear();
    entryCount = 0;
    firstFree = NONE;
    batch = NONE;
  }

  /** The most items held at once since the last reset. */
  int peakSize() {
    return entryCount;
  }

  /** Whether there is nothing left to {@link #advance} to. */
  boolean isEmpty() {
    return occupiedCount == 0 && overflow.isEmpty();
  }

  void add(double distance, int item) {
    int entry = newEntry();
    distances[entry] = distance;
    items[entry] = item;
    long bucket = bucketOf(distance);
    int slot = (int) bucket & (BUCKETS - 1);
    if (bucket - currentBucket >= BUCKETS) {
      overflow.enqueue(entry);
    } else if ((occupied[slot >> 6] & (1L << slot)) == 0) {
      occupied[slot >> 6] |= 1L << slot;
      occupiedCount++;
      links[entry] = NONE;
      buckets[slot] = entry;
    } else if (distances[buckets[slot]] == distance) {
      links[entry] = buckets[slot];
      buckets[slot] = entry;
    } else {
      overflow.enqueue(entry);
    }
  }

  /** Makes all the nearest items the batch that {@link #take} reads, and returns their distance. */
  double advance() {
    double nearest = overflow.isEmpty() ? Double.POSITIVE_INFINITY : distances[overflow.firstInt()];
    if (occupiedCount > 0) {
      int slot = firstOccupiedSlot();
      if (distances[buckets[slot]] <= nearest) {
        batch = buckets[slot];
        nearest = distances[batch];
        occupied[slot >> 6] &= ~(1L << slot);
        occupiedCount--;
      }
    }
    while (!overflow.isEmpty() && distances[overflow.firstInt()] == nearest) {
      int entry = overflow.dequeueInt();
      links[entry] = batch;
      batch = entry;
    }
    currentBucket = bucketOf(nearest);
    return nearest;
  }

  boolean hasBatch() {
    return batch != NONE;
  }

  /** Removes an item from the batch. */
  int take() {
    int entry = batch;
    batch = links[entry];
    links[entry] = firstFree;
    firstFree = entry;
    return items[entry];
  }

  /** Never falls as the distance rises; the cast saturates. */
  private long bucketOf(double distance) {
    return (long) (distance * bucketsPerUnit);
  }

  private int firstOccupiedSlot() {
    int slot = (int) currentBucket & (BUCKETS - 1);
    int word = slot >> 6;
    long bits = occupied[word] & (-1L << slot);
    while (bits == 0) {
      word = (word + 1) & (WORDS - 1);
      bits = occupied[word];
    }
    return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }

  private int newEntry() {
    int entry = firstFree;
    if (entry != NONE) {
      firstFree = links[entry];
      return entry;
    }
    if (entryCount == items.length) {
      distances = Arrays.copyOf(distances, 2 * entryCount);
      items = Arrays.copyOf(items, 2 * entryCount);
      links = Arrays.copyOf(links, 2 * entryCount);
    }
    return entryCount++;
  }
}
