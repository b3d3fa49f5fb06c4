package org.vicinity.storage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Changes to one table's rows, by key: those of a transaction, or the committed ones that are not
 * in a segment yet.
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

    /** For the lists of columns that were last searched, the rows that have ever had each key. */
    final Map<List<Integer>, Map<Object, Set<Long>>> indexes =
        new LinkedHashMap<>(8, 1, /* accessOrder= */ true);
  }

  /**
   * {@code bytes} is what the rows take that the changes leave, and {@code loggedBytes} all that
   * ever were.
   */
  record Size(int rows, long bytes, long loggedBytes) {}

  /** Besides those of the table's keys. Each slows every write. */
  private static final int MAX_INDEXES = 4;

  private static final int ENTRY_BYTES = 150;

  private final RowType rowType;
  private final Log log;
  private final int length;
  private final Size size;

  Overlay(RowType rowType) {
    this(rowType, new Log(), 0, new Size(0, 0, 0));
  }

  private Overlay(RowType rowType, Log log, int length, Size size) {
    this.rowType = rowType;
    this.log = log;
    this.length = length;
    this.size = size;
  }

  Size size() {
    return size;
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
      int rows = size.rows;
      long replacedBytes = 0;
      long addedBytes = 0;
      for (RowChange change : changes) {
        Entry previous = extended.latest.get(change.rowKey());
        rows += previous == null ? 1 : 0;
        replacedBytes += previous == null ? 0 : bytesOf(previous.change);
        addedBytes += bytesOf(change);
        RowChange net =
            previous == null
                ? change
                : new RowChange(change.rowKey(), previous.change.before(), change.after());
        extended.latest.put(change.rowKey(), new Entry(net, extended.rowKeys.size(), previous));
        extended.rowKeys.add(change.rowKey());
        extended.indexes.forEach((columns, index) -> addTo(index, columns, change));
      }
      return new Overlay(
          rowType,
          extended,
          extended.rowKeys.size(),
          new Size(rows, size.bytes + addedBytes - replacedBytes, size.loggedBytes + addedBytes));
    }
  }

  static long bytesOf(RowChange change) {
    return ENTRY_BYTES + RowChange.bytes(change.after());
  }

  /** Some of the net changes, in a log of their own that holds no earlier ones. */
  Overlay keeping(Predicate<RowChange> wanted) {
    return new Overlay(rowType).plus(all().stream().filter(wanted).toList());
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
    if (length == 0) {
      return List.of();
    }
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
      if (log.indexes.size() > MAX_INDEXES + rowType.keyCount()) {
        log.indexes.remove(log.indexes.keySet().iterator().next());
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
