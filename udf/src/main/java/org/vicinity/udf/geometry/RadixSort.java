package org.vicinity.udf.geometry;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vicinity.udf.Budget;
import org.vicinity.udf.Parallel;

/** Sorts numbers by the doubles that they stand for, in time that is linear for most data. */
final class RadixSort {
  private static final int DIGIT_BITS = 11;
  private static final int MAX_INSERTION_SORTED = 24;

  /** A range of this size is worth sharing among threads. */
  private static final int MIN_SHARED = 16_384;

  // By position: the number there, and its double as a long that orders alike.
  private final int[] numbers;
  private final long[] keys;
  private final int[] spareNumbers;
  private final long[] spareKeys;

  private final Budget budget;

  private RadixSort(int count, IntToDoubleFunction valueOf, Budget budget) {
    this.budget = budget;
    numbers = IntStream.range(0, count).toArray();
    keys = new long[count];
    spareNumbers = new int[count];
    spareKeys = new long[count];
    sortBy(valueOf, 0, count);
  }

  /** The numbers below {@code count} in the order of their values, and equal ones in their own. */
  static int[] order(int count, IntToDoubleFunction valueOf, Budget budget) {
    return new RadixSort(count, valueOf, budget).numbers;
  }

  /** The same, but those with equal first values are in the order of their second. */
  static int[] order(
      int count, IntToDoubleFunction first, IntToDoubleFunction second, Budget budget) {
    RadixSort sort = new RadixSort(count, first, budget);
    for (int from = 0, to = 0; from < count; from = to) {
      while (to < count && sort.keys[to] == sort.keys[from]) {
        to++;
      }
      if (to - from > 1) {
        sort.sortBy(second, from, to);
      }
    }
    return sort.numbers;
  }

  private void sortBy(IntToDoubleFunction valueOf, int from, int to) {
    for (int i = from; i < to; i++) {
      long bits = Double.doubleToRawLongBits(valueOf.applyAsDouble(numbers[i]) + 0.0);
      keys[i] = bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }
    sort(from, to);
  }

  /** Spreads a range over buckets that share out the span of its keys, and then sorts each. */
  private void sort(int from, int to) {
    if (to - from <= MAX_INSERTION_SORTED) {
      insertionSort(from, to);
      return;
    }
    budget.poll();
    long least = keys[from];
    long greatest = least;
    for (int i = from; i < to; i++) {
      least = Math.min(least, keys[i]);
      greatest = Math.max(greatest, keys[i]);
    }
    if (least == greatest) {
      return;
    }
    int bits = Math.min(DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
    int[] ends = new int[(1 << bits) + 1];
    for (int i = from; i < to; i++) {
      ends[(int) ((keys[i] - least) >>> shift) + 1]++;
    }
    ends[0] = from;
    for (int bucket = 1; bucket < ends.length; bucket++) {
      ends[bucket] += ends[bucket - 1];
    }
    for (int i = from; i < to; i++) {
      int position = ends[(int) ((keys[i] - least) >>> shift)]++;
      spareNumbers[position] = numbers[i];
      spareKeys[position] = keys[i];
    }
    System.arraycopy(spareNumbers, from, numbers, from, to - from);
    System.arraycopy(spareKeys, from, keys, from, to - from);
    if (to - from < MIN_SHARED) {
      sortBuckets(from, ends, 0, 1 << bits);
    } else {
      Parallel.forRanges(1 << bits, 16, (first, end) -> sortBuckets(from, ends, first, end));
    }
  }

  private void sortBuckets(int from, int[] ends, int first, int end) {
    for (int bucket = first; bucket < end; bucket++) {
      int start = bucket == 0 ? from : ends[bucket - 1];
      if (ends[bucket] - start > 1) {
        sort(start, ends[bucket]);
      }
    }
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int number = numbers[i];
      long key = keys[i];
      int gap = i;
      for (; gap > from && keys[gap - 1] > key; gap--) {
        numbers[gap] = numbers[gap - 1];
        keys[gap] = keys[gap - 1];
      }
      numbers[gap] = number;
      keys[gap] = key;
    }
  }
}
