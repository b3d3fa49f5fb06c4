package org.vicinity.udf.triangles;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.Parallel;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/**
 * Rows copied into Z order (Morton order) on a grid, with canonical coordinates. Within a cell they
 * are sorted by x, y, seniority and id, so the rows of a location are adjacent.
 *
 * <p>The grid is fitted to the bulk of a sample, and rows beyond it fall into its edge cells. So
 * one stray point at (0, 0) does not squeeze a whole city into a few cells.
 */
final class MortonSort {
  private static final int CELLS_PER_AXIS = 1 << 16;
  private static final int SAMPLE = 1024;
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int GRAIN = 1 << 15;

  /** Keys keep their sign bit clear: 32 bits of cell above 31 bits of row number. */
  private static final int ROW_BITS = 31;

  final long[] keys;
  final double[] xs;
  final double[] ys;
  final long[] ids;
  final long @Nullable [] seniorities;

  private final IdOrder idOrder;
  private volatile boolean respelled;

  MortonSort(Points points, long @Nullable [] seniorityOfRow, Budget budget) {
    int size = points.size();
    this.idOrder = points.idOrder();
    // The radix sort uses two arrays. Whichever does not end up with the keys is reused for the
    // ids.
    long[] unsorted = keys(points);
    this.keys = sortByCell(unsorted, budget);
    this.ids = keys == unsorted ? new long[size] : unsorted;
    this.xs = new double[size];
    this.ys = new double[size];
    this.seniorities = seniorityOfRow == null ? null : new long[size];
    Parallel.forRanges(size, GRAIN, (from, to) -> gather(points, seniorityOfRow, from, to));
    Parallel.forRanges(size, GRAIN, (from, to) -> sortCellsStartingIn(from, to, budget));
  }

  /** The cell in a key. Its odd bits come from x and its even bits from y. */
  static long cell(long key) {
    return key >>> ROW_BITS;
  }

  /** Whether some row's coordinates were not canonical. */
  boolean respelled() {
    return respelled;
  }

  int countLocations() {
    int locations = Math.min(1, xs.length);
    for (int row = 1; row < xs.length; row++) {
      if (xs[row] != xs[row - 1] || ys[row] != ys[row - 1]) {
        locations++;
      }
    }
    return locations;
  }

  private static long[] keys(Points points) {
    long[] keys = new long[points.size()];
    if (keys.length == 0) {
      return keys;
    }
    double[] across = bulk(keys.length, points::x);
    double[] along = bulk(keys.length, points::y);
    Metric metric = points.metric();
    double stretch = Ellipse.stretchOfX(metric, along[0], along[1]);
    double extent = Math.max((across[1] - across[0]) * stretch, along[1] - along[0]);
    double scale = Math.min(Double.MAX_VALUE, CELLS_PER_AXIS / extent);
    double scaleX = scale * stretch;
    Parallel.forRanges(
        keys.length,
        GRAIN,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            double y = points.y(row);
            long column = spread((metric.canonicalX(points.x(row), y) - across[0]) * scaleX);
            long line = spread((y - along[0]) * scale);
            keys[row] = (column << 1 | line) << ROW_BITS | row;
          }
        });
    return keys;
  }

  /** The ends of a range that holds nearly all of a sample of the values, with a margin. */
  private static double[] bulk(int size, IntToDoubleFunction value) {
    double[] sample = new double[Math.min(size, SAMPLE)];
    Arrays.setAll(sample, i -> value.applyAsDouble((int) ((long) i * size / sample.length)));
    Arrays.sort(sample);
    int trimmed = sample.length / 128;
    double low = sample[trimmed];
    double high = sample[sample.length - 1 - trimmed];
    double margin = (high - low) / 4;
    return new double[] {low - margin, high + margin};
  }

  /** Clamps a position to the grid, and moves its bits to the even places. */
  private static long spread(double position) {
    int bits = Math.max(0, Math.min(CELLS_PER_AXIS - 1, (int) position));
    bits = (bits | bits << 8) & 0x00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
  }

  /** A stable radix sort, lowest digit first. Returns the array that ends up sorted. */
  private static long[] sortByCell(long[] keys, Budget budget) {
    if (keys.length < DIGITS) {
      Arrays.sort(keys);
      return keys;
    }
    long[] source = keys;
    long[] target = new long[keys.length];
    for (int shift = ROW_BITS; shift < Long.SIZE; shift += DIGIT_BITS) {
      budget.poll();
      distribute(source, target, shift);
      long[] spare = source;
      source = target;
      target = spare;
    }
    return source;
  }

  private static void distribute(long[] source, long[] target, int shift) {
    int grain = Math.max(GRAIN, source.length / (4 * Parallel.threads()) + 1);
    int[][] offsets = new int[(source.length - 1) / grain + 1][DIGITS];
    Parallel.forRanges(
        source.length,
        grain,
        (from, to) -> {
          int[] counts = offsets[from / grain];
          for (int i = from; i < to; i++) {
            counts[(int) (source[i] >>> shift) & (DIGITS - 1)]++;
          }
        });
    int start = 0;
    for (int digit = 0; digit < DIGITS; digit++) {
      for (int[] chunk : offsets) {
        int count = chunk[digit];
        chunk[digit] = start;
        start += count;
      }
    }
    Parallel.forRanges(
        source.length,
        grain,
        (from, to) -> {
          int[] next = offsets[from / grain];
          for (int i = from; i < to; i++) {
            target[next[(int) (source[i] >>> shift) & (DIGITS - 1)]++] = source[i];
          }
        });
  }

  private void gather(Points points, long @Nullable [] seniorityOfRow, int from, int to) {
    // The first loop only copies, so that many of its cache misses are in flight at once.
    for (int i = from; i < to; i++) {
      int row = (int) keys[i] & Integer.MAX_VALUE;
      xs[i] = points.x(row);
      ys[i] = points.y(row);
      ids[i] = points.id(row);
      if (seniorities != null && seniorityOfRow != null) {
        seniorities[i] = seniorityOfRow[row];
      }
    }
    Metric metric = points.metric();
    for (int i = from; i < to; i++) {
      if (!Sites.isCanonical(metric, xs[i], ys[i])) {
        xs[i] = metric.canonicalX(xs[i], ys[i]);
        ys[i] += 0.0;
        respelled = true;
      }
    }
  }

  private void sortCellsStartingIn(int from, int to, Budget budget) {
    budget.poll();
    int start = from;
    while (start > 0 && start < to && cell(keys[start]) == cell(keys[start - 1])) {
      start++;
    }
    while (start < to) {
      int end = start + 1;
      boolean sorted = true;
      for (; end < keys.length && cell(keys[end]) == cell(keys[start]); end++) {
        sorted = sorted && compare(end - 1, end) < 0;
      }
      if (!sorted) {
        it.unimi.dsi.fastutil.Arrays.quickSort(start, end, this::compare, this::swap);
      }
      start = end;
    }
  }

  private int compare(int a, int b) {
    if (xs[a] != xs[b]) {
      return xs[a] < xs[b] ? -1 : 1;
    }
    if (ys[a] != ys[b]) {
      return ys[a] < ys[b] ? -1 : 1;
    }
    if (seniorities != null && seniorities[a] != seniorities[b]) {
      return Long.compare(seniorities[a], seniorities[b]);
    }
    return idOrder.compare(ids[a], ids[b]);
  }

  private void swap(int a, int b) {
    DoubleArrays.swap(xs, a, b);
    DoubleArrays.swap(ys, a, b);
    LongArrays.swap(ids, a, b);
    if (seniorities != null) {
      LongArrays.swap(seniorities, a, b);
    }
  }
}
