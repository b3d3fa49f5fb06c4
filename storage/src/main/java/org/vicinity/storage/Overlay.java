package org.vicinity.storage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The changes that a transaction has made to one table and not yet written to H2.
 *
 * <p>An overlay is the first {@code length} entries of a log that it shares with the overlays
 * before and after it. So each statement's snapshot keeps its own at no cost, and a failed
 * statement is undone by going back to the earlier one.
 */
final class Overlay {
  /** The net change to a row, as of one position in the log. */
  private record Entry(RowChange change, int position, @Nullable Entry previous) {}

  private static final class Log {
    final List<Long> rowKeys = new ArrayList<>();
    final NavigableMap<Long, Entry> latest = new TreeMap<>();

    /** For some lists of columns, the rows that have ever had each key. */
    final Map<List<Integer>, Map<Object, Set<Long>>> indexes = new HashMap<>();
  }

  private final RowType rowType;
  private final Log log;
  private final int length;

  Overlay(RowType rowType) {
    this(rowType, new Log(), 0);
  }

  private Overlay(RowType rowType, Log log, int length) {
    this.rowType = rowType;
    this.log = log;
    this.length = length;
  }

  /** This overlay and some more changes. Any overlay made from this one before becomes invalid. */
  Overlay plus(List<RowChange> changes) {
    // Committed states share their empty overlay among transactions.
    Log extended = length == 0 ? new Log() : log;
    synchronized (extended) {
      while (extended.rowKeys.size() > length) {
        Long undone = extended.rowKeys.remove(extended.rowKeys.size() - 1);
        extended.latest.computeIfPresent(undone, (key, entry) -> entry.previous);
      }
      for (RowChange change : changes) {
        Entry previous = extended.latest.get(change.rowKey());
        RowChange net =
            previous == null
                ? change
                : new RowChange(change.rowKey(), previous.change.before(), change.after());
        extended.latest.put(change.rowKey(), new Entry(net, extended.rowKeys.size(), previous));
        extended.rowKeys.add(change.rowKey());
        extended.indexes.forEach((columns, index) -> addTo(index, columns, change));
      }
      return new Overlay(rowType, extended, extended.rowKeys.size());
    }
  }

  boolean contains(long rowKey) {
    if (length == 0) {
      return false;
    }
    synchronized (log) {
      return netChange(log.latest.get(rowKey)) != null;
    }
  }

  /** The net change to each row with a key in {@code [from, to)}, in order of key. */
  List<RowChange> between(long from, long to) {
    List<RowChange> changes = new ArrayList<>();
    synchronized (log) {
      for (Entry entry : log.latest.subMap(from, to).values()) {
        RowChange change = netChange(entry);
        if (change != null) {
          changes.add(change);
        }
      }
    }
    return changes;
  }

  List<RowChange> all() {
    return between(0, Long.MAX_VALUE);
  }

  /** The net changes that leave a row with this {@linkplain RowType#key key} in these columns. */
  List<RowChange> find(List<Integer> columns, Object key) {
    if (length == 0) {
      return List.of();
    }
    List<RowChange> found = new ArrayList<>();
    synchronized (log) {
      for (Long rowKey :
          log.indexes.computeIfAbsent(columns, this::index).getOrDefault(key, Set.of())) {
        RowChange change = netChange(log.latest.get(rowKey));
        if (change != null
            && change.after() != null
            && rowType.key(change.after(), columns).equals(key)) {
          found.add(change);
        }
      }
    }
    return found;
  }

  private @Nullable RowChange netChange(@Nullable Entry latest) {
    Entry entry = latest;
    while (entry != null && entry.position >= length) {
      entry = entry.previous;
    }
    return entry == null ? null : entry.change;
  }

  private Map<Object, Set<Long>> index(List<Integer> columns) {
    Map<Object, Set<Long>> index = new HashMap<>();
    for (Entry latest : log.latest.values()) {
      for (Entry entry = latest; entry != null; entry = entry.previous) {
        addTo(index, columns, entry.change);
      }
    }
    return index;
  }

  private void addTo(Map<Object, Set<Long>> index, List<Integer> columns, RowChange change) {
    if (change.after() != null) {
      index
          .computeIfAbsent(rowType.key(change.after(), columns), key -> new HashSet<>(2))
          .add(change.rowKey());
    }
  }
}
