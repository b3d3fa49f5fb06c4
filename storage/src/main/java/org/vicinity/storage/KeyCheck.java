package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.RangeSet;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Condition.Comparison;

/** Checks that primary keys, which the caller has locked, are free. */
final class KeyCheck {
  private static final int[] NO_COLUMNS = {};

  private final Store store;
  private final Timeline.Moment base;
  private final TableState state;
  private final H2Table heap;
  private final Set<Long> vacated;

  /** The vacated rows are those that give up their primary keys in the same statement. */
  KeyCheck(Store store, Timeline.Moment base, TableState state, Set<Long> vacated) {
    this.store = store;
    this.base = base;
    this.state = state;
    this.heap = state.heap();
    this.vacated = vacated;
  }

  /**
   * Throws if the transaction would see two rows with one key. Otherwise returns the row key of a
   * row that it cannot see and that has one of the keys, if another transaction has written one.
   */
  Optional<Long> findRival(List<@Nullable Object[]> rows) {
    Set<Object> keys = checkInMemory(rows);
    // Read before H2 is, since abandoned rows are forgotten as soon as they are deleted.
    RangeSet<Long> abandoned = heap.keys.abandonedKeys();
    List<Row> holders = store.database.read(h2 -> findHolders(h2, rows));
    Map<Long, RowChange> laterChanges = store.timeline.changedSince(base, heap, 0, Long.MAX_VALUE);
    for (RowChange later : laterChanges.values()) {
      @Nullable Object[] old = later.before();
      if (old != null && isSeen(later.rowKey()) && keys.contains(heap.rowType.primaryKey(old))) {
        throw heap.rowType.duplicate(old);
      }
    }
    for (Row holder : holders) {
      if (isSeen(holder.key()) && !laterChanges.containsKey(holder.key())) {
        throw heap.rowType.duplicate(holder.values());
      }
    }
    return holders.stream()
        .map(Row::key)
        .filter(key -> !isReplaced(key) && !abandoned.contains(key))
        .findAny();
  }

  /** Checks the rows against each other and against the overlay, and returns their keys. */
  private Set<Object> checkInMemory(List<@Nullable Object[]> rows) {
    Set<Object> keys = new HashSet<>();
    for (@Nullable Object[] row : rows) {
      Object key = heap.rowType.primaryKey(row);
      if (!keys.add(key)
          || state.overlay().find(heap.table.primaryKey(), key).stream()
              .anyMatch(own -> !vacated.contains(own.rowKey()))) {
        throw heap.rowType.duplicate(row);
      }
    }
    return keys;
  }

  /**
   * For each row in H2 that has one of the keys: its row key, and the new row that it clashes with.
   */
  private List<Row> findHolders(Connection connection, List<@Nullable Object[]> rows)
      throws SQLException {
    List<Integer> primaryKey = heap.table.primaryKey();
    List<Row> holders = new ArrayList<>();
    for (@Nullable Object[] row : rows) {
      List<Condition> sameKey = new ArrayList<>();
      for (int column : primaryKey) {
        sameKey.add(new Condition(column, Comparison.EQUAL, requireNonNull(row[column])));
      }
      for (Row found :
          heap.lookUp(connection, NO_COLUMNS, sameKey, primaryKey, Page.Limit.NONE).rows()) {
        holders.add(new Row(found.key(), row));
      }
    }
    return holders;
  }

  private boolean isSeen(long rowKey) {
    return state.visible().contains(rowKey) && !isReplaced(rowKey);
  }

  private boolean isReplaced(long rowKey) {
    return vacated.contains(rowKey) || state.overlay().contains(rowKey);
  }
}
