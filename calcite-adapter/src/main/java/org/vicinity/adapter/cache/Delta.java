package org.vicinity.adapter.cache;

import com.google.common.collect.ObjectArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.scan.FilteredScan;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.RowChange;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ValueKind;

/** The net change to an input's rows. An updated row is both removed and added, under one key. */
public final class Delta {
  private final List<ValueKind> kinds;
  private final Batch removed;
  private final Batch added;

  /** What a table's changes do to a selection from it, whose last column is the row key. */
  Delta(Iterable<RowChange> changes, FilteredScan selection, Execution execution) {
    Map<Long, RowChange> net = new TreeMap<>();
    for (RowChange change : changes) {
      net.merge(
          change.rowKey(),
          change,
          (first, last) -> new RowChange(last.rowKey(), first.before(), last.after()));
    }
    Batch before = selection.select(keyed(net.values(), RowChange::before), execution);
    Batch after = selection.select(keyed(net.values(), RowChange::after), execution);
    kinds = selection.kinds().subList(0, before.width() - 1);
    removed = missingFrom(after, before);
    added = missingFrom(before, after);
  }

  private static List<@Nullable Object[]> keyed(
      Collection<RowChange> changes, Function<RowChange, @Nullable Object @Nullable []> side) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (RowChange change : changes) {
      @Nullable Object[] row = side.apply(change);
      if (row != null) {
        rows.add(ObjectArrays.concat(row, change.rowKey()));
      }
    }
    return rows;
  }

  /** The rows that another batch does not have, with the same key and values. */
  private static Batch missingFrom(Batch other, Batch rows) {
    Set<List<@Nullable Object>> known =
        IntStream.range(0, other.size())
            .mapToObj(row -> identity(other, row))
            .collect(Collectors.toSet());
    int[] missing =
        IntStream.range(0, rows.size())
            .filter(row -> !known.contains(identity(rows, row)))
            .toArray();
    return rows.take(missing, missing.length);
  }

  private static List<@Nullable Object> identity(Batch rows, int row) {
    return Values.identity(Arrays.asList(rows.row(row)));
  }

  /** In order of key. */
  public KeyedRows removed() {
    return new KeyedRows(kinds, Batches.of(removed));
  }

  /** In order of key. */
  public KeyedRows added() {
    return new KeyedRows(kinds, Batches.of(added));
  }

  public int size() {
    return removed.size() + added.size();
  }
}
