package org.vicinity.udf.colocation;

import java.util.Arrays;

/**
 * The instances of a pattern, each as one location for each feature, in lexicographic order. This
 * is the paper's key-value store: an instance's key is all but its last location.
 */
final class InstanceTable implements CheckResult {
  private final int width;
  private final int[] cells;
  private final double participationIndex;

  InstanceTable(int width, int[] cells, double participationIndex) {
    this.width = width;
    this.cells = cells;
    this.participationIndex = participationIndex;
  }

  @Override
  public double participationIndex() {
    return participationIndex;
  }

  @Override
  public long bytes() {
    return (long) Integer.BYTES * cells.length;
  }

  int rows() {
    return cells.length / width;
  }

  int value(int row) {
    return cells[row * width + width - 1];
  }

  /** Copies a row to the start of an array. */
  void read(int row, int[] target) {
    System.arraycopy(cells, row * width, target, 0, width);
  }

  /** Compares a row's key with the key at the start of an array. */
  int compareKey(int row, int[] key) {
    for (int i = 0; i < width - 1; i++) {
      if (cells[row * width + i] != key[i]) {
        return Integer.compare(cells[row * width + i], key[i]);
      }
    }
    return 0;
  }

  /** Whether the key at the start of an array is stored with this value. */
  boolean contains(int[] key, int value) {
    int low = 0;
    for (int high = rows(); low < high; ) {
      int row = (low + high) >>> 1;
      int byKey = compareKey(row, key);
      if (byKey < 0 || (byKey == 0 && value(row) < value)) {
        low = row + 1;
      } else {
        high = row;
      }
    }
    return low < rows() && compareKey(low, key) == 0 && value(low) == value;
  }

  /** Collects instances in order, within the budget. */
  static final class Builder {
    private final int width;
    private final MemoryMeter meter;
    private int[] cells = new int[0];
    private int length;

    Builder(int width, MemoryMeter meter) {
      this.width = width;
      this.meter = meter;
    }

    void add(int[] instance) {
      if (length + width > cells.length) {
        int capacity = meter.arrayLength(length + length / 2L + 64L * width);
        meter.hold((long) Integer.BYTES * capacity);
        int[] larger = Arrays.copyOf(cells, capacity);
        release();
        cells = larger;
      }
      System.arraycopy(instance, 0, cells, length, width);
      length += width;
    }

    InstanceTable build(double participationIndex) {
      // The trimmed copy must fit beside this builder's array. Afterwards the caller counts its
      // bytes.
      long bytes = (long) Integer.BYTES * length;
      meter.hold(bytes);
      InstanceTable table =
          new InstanceTable(width, Arrays.copyOf(cells, length), participationIndex);
      meter.release(bytes);
      return table;
    }

    /** Returns the builder's own memory to the meter. */
    void release() {
      meter.release((long) Integer.BYTES * cells.length);
    }
  }
}
