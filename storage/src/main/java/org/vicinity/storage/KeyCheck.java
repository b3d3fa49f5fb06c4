package org.vicinity.storage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the rows that hold some values of a primary or unique key, which the caller has locked. */
final class KeyCheck {
  private final SegmentReader reader;
  private final TableState state;
  private final UniqueKey key;
  private final List<@Nullable Object[]> rows;
  private final Set<Long> vacated;
  private final Lookup lookup;

  /** The vacated rows are those that give up their values in the same statement. */
  KeyCheck(
      SegmentReader reader,
      TableState state,
      UniqueKey key,
      List<@Nullable Object[]> rows,
      Set<Long> vacated) {
    this.reader = reader;
    this.state = state;
    this.key = key;
    this.rows = rows;
    this.vacated = vacated;
    lookup = new Lookup(state.heap().rowType, key.columns(), rows);
  }

  /** Throws if the transaction would see two rows with one key. */
  void requireUnique() {
    RowType rowType = state.heap().rowType;
    BitSet taken = takenIn(state, vacated::contains);
    Set<Object> keys = new HashSet<>();
    for (int i = 0; i < rows.size(); i++) {
      if (taken.get(i) || !keys.add(rowType.key(rows.get(i), key.columns()))) {
        throw rowType.duplicate(rows.get(i), key);
      }
    }
  }

  /** A segment that another transaction is loading, and that has one of the keys. */
  Optional<Segment> findRivalLoad() {
    Set<Segment> others = new LinkedHashSet<>(state.heap().keys.uncommitted());
    if (!others.isEmpty()) {
      state.segments().forEach(others::remove);
    }
    List<Segment> rivals = new ArrayList<>();
    others.forEach(segment -> lookup.search(segment, reader, (row, sought) -> rivals.add(segment)));
    return rivals.stream().findFirst();
  }

  /**
   * Whether a later committed state has one of the keys, in a row that the transaction leaves be.
   */
  boolean isTakenIn(TableState later) {
    return !takenIn(later, row -> vacated.contains(row) || state.overlay().contains(row)).isEmpty();
  }

  /** Which of the new rows have a key that a row of some state has too. */
  private BitSet takenIn(TableState searched, LongPredicate isIgnored) {
    BitSet taken = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      if (lookup.searchLoose(searched, i).stream().anyMatch(row -> !isIgnored.test(row.rowKey()))) {
        taken.set(i);
      }
    }
    for (Segment segment : searched.segments()) {
      lookup.search(
          segment,
          reader,
          (row, sought) -> {
            long rowKey = reader.rowKeys(segment)[row];
            if (!searched.replaces(rowKey) && !isIgnored.test(rowKey)) {
              taken.set(sought);
            }
          });
    }
    return taken;
  }
}
