package org.vicinity.udf.graph;

import static org.vicinity.udf.graph.Graph.NONE;

import java.util.Arrays;

/**
 * A priority queue of ints by distance. It hands over all the items at the least distance as one
 * batch. As in Dijkstra's algorithm, an item that is added must be no nearer than the last batch.
 *
 * <p>A ring of narrow buckets covers the distances just ahead, and each bucket lists items of one
 * exact distance. An item that lies beyond the ring, or finds its bucket held by another distance,
 * goes to a binary heap. So most items cost O(1), none costs more than O(log n), and the width of
 * the buckets never affects the order.
 */
final class Frontier {
  private static final int BUCKETS = 4096;
  private static final int BUCKETS_PER_TYPICAL_WEIGHT = 512;
  private static final int WORDS = BUCKETS / Long.SIZE;

  /**
   * Marks an empty bucket. NaN fails both comparisons in {@link #add}, so any distance may move in.
   */
  private static final double VACANT = Double.NaN;

  /**
   * Linked lists: an entry has an item in its high 32 bits, and the next entry's index in the low.
   */
  private long[] entries = new long[64];

  private int entryCount;
  private int firstFree = NONE;
  private int batch = NONE;

  private final int[] firstEntries = new int[BUCKETS];
  private final double[] bucketDistances = new double[BUCKETS];
  private double bucketsPerUnit;

  // A bit for each bucket in use, and one for each word of those bits that is not zero.
  private final long[] occupied = new long[WORDS];
  private long occupiedWords;

  /** Every item in the ring belongs to one of the {@link #BUCKETS} buckets from this one on. */
  private long currentBucket;

  private final DistanceHeap overflow = new DistanceHeap();

  Frontier() {
    Arrays.fill(firstEntries, NONE);
    Arrays.fill(bucketDistances, VACANT);
  }

  /** Empties the queue, and fits its buckets to a graph. */
  void reset(double typicalWeight) {
    while (occupiedWords != 0) {
      vacate(firstOccupiedSlot());
    }
    overflow.clear();
    entryCount = 0;
    firstFree = NONE;
    batch = NONE;
    currentBucket = 0;
    bucketsPerUnit = Math.min(BUCKETS_PER_TYPICAL_WEIGHT / typicalWeight, Double.MAX_VALUE);
  }

  long bytesInUse() {
    return (long) entryCount * Long.BYTES + (long) overflow.size() * (Double.BYTES + Integer.BYTES);
  }

  /** Whether there is nothing left to {@link #advance} to. */
  boolean isEmpty() {
    return occupiedWords == 0 && overflow.size() == 0;
  }

  void add(double distance, int item) {
    long bucket = bucketOf(distance);
    int slot = (int) bucket & (BUCKETS - 1);
    double held = bucketDistances[slot];
    if (bucket - currentBucket >= BUCKETS || held < distance || held > distance) {
      overflow.add(distance, item);
      return;
    }
    firstEntries[slot] = prepend(item, firstEntries[slot]);
    bucketDistances[slot] = distance;
    occupied[slot >> 6] |= 1L << slot;
    occupiedWords |= 1L << (slot >> 6);
  }

  /** Makes all the nearest items the batch that {@link #take} reads, and returns their distance. */
  double advance() {
    double nearest = overflow.nearest();
    if (occupiedWords != 0) {
      int slot = firstOccupiedSlot();
      if (bucketDistances[slot] <= nearest) {
        nearest = bucketDistances[slot];
        batch = firstEntries[slot];
        vacate(slot);
      }
    }
    while (overflow.size() > 0 && overflow.nearest() == nearest) {
      batch = prepend(overflow.removeNearest(), batch);
    }
    currentBucket = bucketOf(nearest);
    return nearest;
  }

  boolean hasBatch() {
    return batch != NONE;
  }

  /** Removes an item from the batch. */
  int take() {
    long entry = entries[batch];
    entries[batch] = firstFree;
    firstFree = batch;
    batch = (int) entry;
    return (int) (entry >> 32);
  }

  /**
   * A greater distance never gets a lower bucket, even if huge: the cast stops at Long.MAX_VALUE.
   */
  private long bucketOf(double distance) {
    return (long) (distance * bucketsPerUnit);
  }

  /** The slot of the nearest bucket in use, searching the ring from the current bucket onwards. */
  private int firstOccupiedSlot() {
    int slot = (int) currentBucket & (BUCKETS - 1);
    int word = slot >> 6;
    long bits = occupied[word] & (-1L << slot);
    if (bits == 0) {
      word++;
      word += Long.numberOfTrailingZeros(Long.rotateRight(occupiedWords, word));
      word &= WORDS - 1;
      bits = occupied[word];
    }
    return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }

  private void vacate(int slot) {
    firstEntries[slot] = NONE;
    bucketDistances[slot] = VACANT;
    occupied[slot >> 6] &= ~(1L << slot);
    if (occupied[slot >> 6] == 0) {
      occupiedWords &= ~(1L << (slot >> 6));
    }
  }

  /** Returns a list that has {@code item} and then the items of {@code list}. */
  private int prepend(int item, int list) {
    int entry = firstFree;
    if (entry != NONE) {
      firstFree = (int) entries[entry];
    } else {
      entry = entryCount++;
      if (entry == entries.length) {
        entries = Arrays.copyOf(entries, 2 * entry);
      }
    }
    entries[entry] = (long) item << 32 | Integer.toUnsignedLong(list);
    return entry;
  }
}
