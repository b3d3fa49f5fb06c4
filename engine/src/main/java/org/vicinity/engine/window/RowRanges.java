package org.vicinity.engine.window;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;

/** A few ranges of row numbers, in ascending order. A frame with EXCLUDE has up to three. */
final class RowRanges {
  private final IntArrayList bounds = new IntArrayList(6);
  private int size;

  /** Appends the rows {@code [start, end)}, if there are any. */
  void add(int start, int end) {
    if (start < end) {
      bounds.add(start);
      bounds.add(end);
      size += end - start;
    }
  }

  /** The number of ranges. */
  int count() {
    return bounds.size() / 2;
  }

  /** The number of rows. */
  int size() {
    return size;
  }

  int start(int range) {
    return bounds.getInt(2 * range);
  }

  int end(int range) {
    return bounds.getInt(2 * range + 1);
  }

  boolean precedes(RowRanges other) {
    return size == 0 || other.size == 0 || end(count() - 1) <= other.start(0);
  }

  RowRanges minus(RowRanges other) {
    RowRanges rest = new RowRanges();
    for (int i = 0; i < count(); i++) {
      int from = start(i);
      for (int j = 0; j < other.count(); j++) {
        rest.add(from, Math.min(end(i), other.start(j)));
        from = Math.max(from, other.end(j));
      }
      rest.add(from, end(i));
    }
    return rest;
  }

  void forEach(IntConsumer action) {
    for (int i = 0; i < count(); i++) {
      for (int row = start(i); row < end(i); row++) {
        action.accept(row);
      }
    }
  }
}
