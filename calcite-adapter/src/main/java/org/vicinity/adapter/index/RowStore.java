package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.Budget;

/** The rows behind an index, each under a number, within the memory budget. */
final class RowStore {
  /** A row's number here, and its point while an index is built. */
  private static final int INDEX_BYTES_PER_ROW = 36;

  private static final int BYTES_BETWEEN_CHECKS = 1 << 18;

  // Numbers nearly always rise, and such rows are appended, which is far quicker than hashing them.
  // A removed row leaves a null behind.
  private LongArrayList numbers = new LongArrayList();
  private List<@Nullable Object @Nullable []> appended = new ArrayList<>();

  /** The rows whose numbers came late. */
  private Long2ObjectOpenHashMap<@Nullable Object[]> late = new Long2ObjectOpenHashMap<>();

  private int size;
  private long bytes;
  private long nextCheckBytes;

  /** False if the number was taken; the store is then of no more use. */
  boolean put(long number, @Nullable Object[] row, Budget budget) {
    bytes += bytesOf(row);
    size++;
    if (bytes >= nextCheckBytes) {
      nextCheckBytes = bytes + BYTES_BETWEEN_CHECKS;
      budget.requireBytes(
          bytes,
          "The index for a distance join, at " + size + " rows,",
          "Filter the joined table, select fewer of its columns, or raise -Xmx.");
    }
    if (numbers.isEmpty() || number > numbers.getLong(numbers.size() - 1)) {
      numbers.add(number);
      appended.add(row);
      return late.isEmpty() || !late.containsKey(number);
    }
    int slot = slotOf(number);
    return (slot >= 0 ? appended.set(slot, row) : late.put(number, row)) == null;
  }

  @Nullable Object[] get(long number) {
    int slot = slotOf(number);
    return requireNonNull(slot >= 0 ? appended.get(slot) : late.get(number));
  }

  void remove(long number) {
    int slot = slotOf(number);
    bytes -= bytesOf(requireNonNull(slot >= 0 ? appended.set(slot, null) : late.remove(number)));
    if (--size < numbers.size() / 2) {
      dropGaps();
    }
  }

  /** Negative if the number is not among the appended. Numbers without gaps need no search. */
  private int slotOf(long number) {
    long guess = numbers.isEmpty() ? -1 : number - numbers.getLong(0);
    return guess >= 0 && guess < numbers.size() && numbers.getLong((int) guess) == number
        ? (int) guess
        : Arrays.binarySearch(numbers.elements(), 0, numbers.size(), number);
  }

  private void dropGaps() {
    LongArrayList kept = new LongArrayList();
    for (int slot = 0; slot < numbers.size(); slot++) {
      if (appended.get(slot) != null) {
        kept.add(numbers.getLong(slot));
      }
    }
    numbers = kept;
    appended.removeIf(Objects::isNull);
  }

  int size() {
    return size;
  }

  long bytes() {
    return bytes;
  }

  RowStore copy() {
    RowStore copy = new RowStore();
    copy.numbers = numbers.clone();
    copy.appended = new ArrayList<>(appended);
    copy.late = late.clone();
    copy.size = size;
    copy.bytes = bytes;
    return copy;
  }

  private static long bytesOf(@Nullable Object[] row) {
    return Footprint.ofRow(row) + INDEX_BYTES_PER_ROW;
  }
}
