package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.Budget;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/**
 * The rows behind an index, each under a number, within the memory budget. They are held as
 * columns. Changes are noted beside those, and worked in once there are many.
 */
final class RowStore {
  /** A row's number here, and its point in the index. */
  private static final int INDEX_BYTES_PER_ROW = 80;

  private static final int MIN_CHANGES_WORKED_IN = 1024;

  private final List<ValueKind> kinds;

  // These two never change, so copies share them. The numbers ascend.
  private Batch columns;
  private long[] numbers;

  private BitSet removed = new BitSet();
  private Long2ObjectOpenHashMap<@Nullable Object[]> added = new Long2ObjectOpenHashMap<>();
  private int size;
  private long bytes;

  private RowStore(List<ValueKind> kinds, Batch columns, long[] numbers, long bytes) {
    this.kinds = kinds;
    this.columns = columns;
    this.numbers = numbers;
    this.size = numbers.length;
    this.bytes = bytes;
  }

  /** Stores rows under the numbers in their last column. Empty if a number repeats. */
  static Optional<RowStore> of(List<ValueKind> kinds, Batches numbered, Budget budget) {
    List<Batch> batches = new ArrayList<>();
    LongArrayList given = new LongArrayList();
    long bytes = 0;
    for (Batch batch = numbered.next(); batch != null; batch = numbered.next()) {
      batches.add(batch.withoutLastColumn());
      given.addElements(given.size(), ((LongVector) batch.lastColumn()).values(), 0, batch.size());
      bytes += bytesOf(batch.withoutLastColumn());
      require(bytes, given.size(), budget);
    }
    Batch rows = Batch.concat(kinds, batches);
    long[] numbers = given.toLongArray();
    if (!ascends(numbers)) {
      int[] order = IntStream.range(0, numbers.length).toArray();
      LongArrays.radixSortIndirect(order, numbers, false);
      Arrays.setAll(numbers, i -> given.getLong(order[i]));
      rows = rows.take(order, order.length);
    }
    return ascends(numbers)
        ? Optional.of(new RowStore(kinds, rows, numbers, bytes))
        : Optional.empty();
  }

  private static boolean ascends(long[] numbers) {
    return IntStream.range(1, numbers.length).allMatch(i -> numbers[i - 1] < numbers[i]);
  }

  private static long bytesOf(Batch rows) {
    return Footprint.ofBatch(rows) + (long) INDEX_BYTES_PER_ROW * rows.size();
  }

  static void require(long bytes, int rows, Budget budget) {
    budget.requireBytes(
        bytes,
        "The index for a distance join, at " + rows + " rows,",
        "Filter the joined table, select fewer of its columns, or raise -Xmx.");
  }

  /** False if the number is taken. */
  boolean put(long number, @Nullable Object[] row, Budget budget) {
    if (slotOf(number) >= 0 || added.putIfAbsent(number, row) != null) {
      return false;
    }
    bytes += bytesOf(take(new long[] {number}, 0, 1));
    require(bytes, ++size, budget);
    workChangesInIfMany();
    return true;
  }

  void remove(long number) {
    bytes -= bytesOf(take(new long[] {number}, 0, 1));
    size--;
    if (added.remove(number) == null) {
      removed.set(slotOf(number));
    }
    workChangesInIfMany();
  }

  private void workChangesInIfMany() {
    int removedCount = numbers.length + added.size() - size;
    if (added.size() + removedCount > Math.max(MIN_CHANGES_WORKED_IN, size / 4)) {
      LongStream kept =
          IntStream.range(0, numbers.length)
              .filter(slot -> !removed.get(slot))
              .mapToLong(slot -> numbers[slot]);
      long[] all = LongStream.concat(kept, added.keySet().longStream()).sorted().toArray();
      columns = take(all, 0, all.length);
      numbers = all;
      removed = new BitSet();
      added = new Long2ObjectOpenHashMap<>();
    }
  }

  @Nullable Object[] get(long number) {
    int slot = slotOf(number);
    return slot >= 0 ? columns.row(slot) : requireNonNull(added.get(number));
  }

  /** The rows with the numbers at {@code [from, to)} of an array. */
  Batch take(long[] wanted, int from, int to) {
    int[] slots = new int[to - from];
    List<@Nullable Object[]> others = new ArrayList<>();
    for (int i = 0; i < slots.length; i++) {
      slots[i] = slotOf(wanted[from + i]);
      if (slots[i] == Vector.NO_ROW) {
        others.add(requireNonNull(added.get(wanted[from + i])));
      }
    }
    if (others.isEmpty()) {
      return columns.takeLazily(slots, slots.length);
    }
    Batch found = columns.take(slots, slots.length);
    for (int i = 0, other = slots.length; i < slots.length; i++) {
      slots[i] = slots[i] == Vector.NO_ROW ? other++ : i;
    }
    return Batch.concat(kinds, List.of(found, Batch.ofRows(kinds, others)))
        .take(slots, slots.length);
  }

  /**
   * Where a row is in the columns, or {@link Vector#NO_ROW}. Numbers without gaps need no search.
   */
  private int slotOf(long number) {
    long guess = numbers.length == 0 ? -1 : number - numbers[0];
    int slot =
        guess >= 0 && guess < numbers.length && numbers[(int) guess] == number
            ? (int) guess
            : Arrays.binarySearch(numbers, number);
    return slot < 0 || removed.get(slot) ? Vector.NO_ROW : slot;
  }

  int size() {
    return size;
  }

  long bytes() {
    return bytes;
  }

  RowStore copy() {
    RowStore copy = new RowStore(kinds, columns, numbers, bytes);
    copy.removed = BitSet.valueOf(removed.toLongArray());
    copy.added = added.clone();
    copy.size = size;
    return copy;
  }
}
