package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.HashChains;
import org.vicinity.udf.column.Vector;

/**
 * A search for the rows that have one of some keys in some columns. It needs no declared index: a
 * segment is hashed when it is first searched, and {@link SegmentReader} keeps the result.
 */
final class Lookup {
  /** Hears of a row that has the key of the {@code sought}th row of the search. */
  interface Match {
    void found(int row, int sought);
  }

  private final RowType rowType;
  private final List<Integer> columns;
  private final List<@Nullable Object[]> sought;
  private final Batch keys;
  private final int[] hashes;
  private final List<ValueRange> ranges = new ArrayList<>();

  /** {@code sought} are whole rows, of which only these columns count. None of those is NULL. */
  Lookup(RowType rowType, List<Integer> columns, List<@Nullable Object[]> sought) {
    this.rowType = rowType;
    this.columns = columns;
    this.sought = sought;
    keys = rowType.asKeys(Batch.ofRows(rowType.kinds(), sought).select(columns), columns);
    hashes = keys.hashes();
    for (int i = 0; i < columns.size(); i++) {
      ranges.add(ValueRange.of(rowType.type(columns.get(i)), keys.column(i)));
    }
  }

  /** The search for the values that conditions require, if they require any. */
  static Optional<Lookup> of(H2Table heap, List<AnyOf> conditions) {
    SortedMap<Integer, List<Condition>> required = new TreeMap<>();
    for (AnyOf anyOf : conditions) {
      List<Condition> options = anyOf.conditions();
      int column = options.get(0).column();
      if (options.stream()
          .allMatch(c -> c.column() == column && c.comparison() == Condition.Comparison.EQUAL)) {
        required.merge(column, options, (one, other) -> one.size() <= other.size() ? one : other);
      }
    }
    List<Integer> primaryKey = heap.table.primaryKey();
    boolean hasPrimaryKey = !primaryKey.isEmpty() && required.keySet().containsAll(primaryKey);
    List<Integer> columns = new ArrayList<>();
    List<@Nullable Object[]> sought = Collections.singletonList(new Object[heap.rowType.width()]);
    for (int column : hasPrimaryKey ? primaryKey : required.keySet()) {
      List<Condition> options = requireNonNull(required.get(column));
      // Only one column may have several values, or their combinations could be too many.
      if (options.size() == 1 || sought.size() == 1) {
        columns.add(column);
        sought =
            sought.stream()
                .flatMap(row -> options.stream().map(option -> with(row, option)))
                .toList();
      }
    }
    return columns.isEmpty()
        ? Optional.empty()
        : Optional.of(new Lookup(heap.rowType, columns, sought));
  }

  private static @Nullable Object[] with(@Nullable Object[] row, Condition equality) {
    @Nullable Object[] copy = row.clone();
    copy[equality.column()] = equality.value();
    return copy;
  }

  /** Finds a segment's rows, whether or not they have been replaced. */
  void search(Segment segment, SegmentReader reader, Match match) {
    for (int i = 0; i < columns.size(); i++) {
      if (!segment.range(columns.get(i)).overlaps(ranges.get(i))) {
        return;
      }
    }
    HashChains chains = reader.chains(segment, columns);
    IntArrayList rows = new IntArrayList();
    IntArrayList theirKeys = new IntArrayList();
    for (int key = 0; key < hashes.length; key++) {
      for (int row = chains.first(hashes[key]); row != Vector.NO_ROW; row = chains.next(row)) {
        rows.add(row);
        theirKeys.add(key);
      }
    }
    if (rows.isEmpty()) {
      return;
    }
    Batch stored = rowType.asKeys(reader.read(segment, columns, rows.toIntArray()), columns);
    for (int i = 0; i < rows.size(); i++) {
      if (stored.isSame(i, keys, theirKeys.getInt(i))) {
        match.found(rows.getInt(i), theirKeys.getInt(i));
      }
    }
  }

  /** The rows outside segments that have the key of the {@code index}th row of the search. */
  List<RowChange> searchLoose(TableState state, int index) {
    return state.findLoose(columns, rowType.key(sought.get(index), columns));
  }

  int size() {
    return sought.size();
  }
}
