package org.vicinity.adapter.cache;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.scan.FilteredScan;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.RowChange;

/** The net change to an input's rows. An updated row is in both lists, under one key. */
public record Delta(List<Row> removed, List<Row> added) {
  /** A row of the input, with its key. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are arrays throughout, and are never compared.
  public record Row(long key, @Nullable Object[] values) {}

  /** What a table's changes do to a selection from it. Each list is in key order. */
  static Delta of(Iterable<RowChange> changes, FilteredScan selection, Execution execution) {
    Map<Long, RowChange> net = new TreeMap<>();
    for (RowChange change : changes) {
      net.merge(
          change.rowKey(),
          change,
          (first, last) -> new RowChange(last.rowKey(), first.before(), last.after()));
    }
    Delta delta = new Delta(new ArrayList<>(), new ArrayList<>());
    for (RowChange change : net.values()) {
      execution.tick();
      @Nullable Object[] before = selection.select(execution, change.before());
      @Nullable Object[] after = selection.select(execution, change.after());
      if (isSame(before, after)) {
        continue;
      }
      if (before != null) {
        delta.removed.add(new Row(change.rowKey(), before));
      }
      if (after != null) {
        delta.added.add(new Row(change.rowKey(), after));
      }
    }
    return delta;
  }

  private static boolean isSame(
      @Nullable Object @Nullable [] before, @Nullable Object @Nullable [] after) {
    return Arrays.equals(before, after)
        && (before == null
            || after == null
            || Values.identity(Arrays.asList(before))
                .equals(Values.identity(Arrays.asList(after))));
  }

  public int size() {
    return removed.size() + added.size();
  }
}
