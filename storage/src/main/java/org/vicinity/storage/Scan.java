package org.vicinity.storage;

import com.google.common.collect.Range;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.Parallel;
import org.vicinity.udf.memory.HeapRoom;

/** Reads a table as of one snapshot, a page at a time, in order of row key. */
final class Scan {
  /** Pages start small, for queries that want few rows, and grow up to these limits. */
  private static final int FIRST_PAGE_ROWS = 64;

  private static final int PAGE_ROWS = 32_768;
  private static final long PAGE_BYTES = Math.min(32 << 20, HeapRoom.maxBytes() / 64);

  /** How many row keys one thread reads at a time. */
  private static final int SLICE_KEYS = 2048;

  /** An index does not give rows in order of key, so its matches must fit in one page. */
  private static final Page.Limit LOOKUP_LIMIT = new Page.Limit(16_384, PAGE_BYTES);

  private static final long END = Long.MAX_VALUE;

  private final Store store;
  private final Timeline.Moment moment;
  private final TableState state;
  private final H2Table heap;
  private final int[] columns;
  private final List<Condition> conditions;

  /** Every row with a smaller key has been returned. */
  private long position;

  private int pageRows = FIRST_PAGE_ROWS;

  /** Whether a good share of the keys on the last page had rows. */
  private boolean isDense;

  Scan(
      Store store,
      Timeline.Moment moment,
      TableState state,
      int[] columns,
      List<Condition> conditions) {
    this.store = store;
    this.moment = moment;
    this.state = state;
    this.heap = state.heap();
    this.columns = columns;
    this.conditions =
        conditions.stream()
            .filter(c -> state.heap().rowType.type(c.column()).canFilter(c))
            .toList();
  }

  boolean isDone() {
    return position == END;
  }

  /** The next rows, which may be none even if more follow. */
  List<Row> nextPage() {
    return position == 0 ? bestIndex().flatMap(this::lookUp).orElseGet(this::readOn) : readOn();
  }

  private List<Row> readOn() {
    long from = position;
    Set<Range<Long>> ahead = state.visible().subRangeSet(Range.atLeast(from)).asRanges();
    List<Row> stored = List.of();
    long to = END;
    if (!ahead.isEmpty()) {
      Range<Long> keys = ahead.iterator().next();
      long first = keys.lowerEndpoint();
      // Threads can share out a range of keys, but only a limit on rows skips quickly over gaps.
      long last = isDense ? Math.min(keys.upperEndpoint(), first + pageRows) : keys.upperEndpoint();
      Page page = isDense ? readInParallel(first, last) : read(first, last, PAGE_BYTES);
      stored = page.rows();
      to = page.end(last);
      planNextPage(stored, to - first);
    }
    position = to;
    return correct(stored, from, to, state.overlay().between(from, to));
  }

  private Page read(long from, long to, long bytes) {
    Page.Limit limit = new Page.Limit(pageRows, bytes);
    return store.database.read(h2 -> heap.read(h2, columns, conditions, from, to, limit));
  }

  /** Each slice gets its share of the bytes, and the first one that fills it ends the page. */
  private Page readInParallel(long from, long to) {
    int keys = (int) (to - from);
    long share = PAGE_BYTES / IntMath.divide(keys, SLICE_KEYS, RoundingMode.UP);
    SortedMap<Integer, Page> slices = new ConcurrentSkipListMap<>();
    Parallel.forRanges(
        keys, SLICE_KEYS, (start, end) -> slices.put(start, read(from + start, from + end, share)));
    List<Row> rows = new ArrayList<>();
    for (Page slice : slices.values()) {
      rows.addAll(slice.rows());
      if (slice.isFull()) {
        return new Page(rows, true);
      }
    }
    return new Page(rows, false);
  }

  private void planNextPage(List<Row> page, long keys) {
    isDense = page.size() * 8L >= keys;
    if (!page.isEmpty()) {
      long bytes = 1 + page.stream().mapToLong(row -> RowType.bytes(row.values())).sum();
      // Half the limit, so that slices of rows like these seldom reach their share.
      long fitting = PAGE_BYTES / 2 * page.size() / bytes;
      pageRows = (int) Math.max(1, Math.min(Math.min(4L * pageRows, PAGE_ROWS), fitting));
    }
  }

  /** The index with the longest prefix that the conditions narrow down. */
  private Optional<List<Integer>> bestIndex() {
    return heap.indexes().stream()
        .filter(index -> conditions.stream().anyMatch(c -> c.column() == index.get(0)))
        .max(
            Comparator.<List<Integer>>comparingInt(index -> equalPrefix(index).size())
                .thenComparing(index -> index.equals(heap.table.primaryKey())));
  }

  private List<Integer> equalPrefix(List<Integer> index) {
    return index.stream().takeWhile(column -> requiredValue(column) != null).toList();
  }

  private @Nullable Object requiredValue(int column) {
    for (Condition condition : conditions) {
      if (condition.column() == column && condition.comparison() == Comparison.EQUAL) {
        return condition.value();
      }
    }
    return null;
  }

  /** The whole result through an index, unless it is too large. */
  private Optional<List<Row>> lookUp(List<Integer> index) {
    Page page =
        store.database.read(h2 -> heap.lookUp(h2, columns, conditions, index, LOOKUP_LIMIT));
    if (page.isFull()) {
      return Optional.empty();
    }
    List<Row> stored = page.rows();
    stored.removeIf(
        row -> !state.visible().contains(row.key()) || state.overlay().contains(row.key()));
    stored.sort(Comparator.comparingLong(Row::key));
    position = END;
    return Optional.of(correct(stored, 0, END, ownChangesMatching(equalPrefix(index))));
  }

  private List<RowChange> ownChangesMatching(List<Integer> equalColumns) {
    if (equalColumns.isEmpty()) {
      return state.overlay().all();
    }
    @Nullable Object[] sought = new Object[heap.rowType.width()];
    equalColumns.forEach(column -> sought[column] = requiredValue(column));
    return state.overlay().find(equalColumns, heap.rowType.key(sought, equalColumns));
  }

  /** Turns the rows that H2 has just given for keys in {@code [from, to)} into the snapshot's. */
  private List<Row> correct(List<Row> stored, long from, long to, List<RowChange> ownChanges) {
    Map<Long, RowChange> laterChanges = store.timeline.changedSince(moment, heap, from, to);
    if (laterChanges.isEmpty() && ownChanges.isEmpty()) {
      return stored;
    }
    SortedMap<Long, Row> rows = new TreeMap<>();
    stored.forEach(row -> rows.put(row.key(), row));
    for (RowChange later : laterChanges.values()) {
      if (state.visible().contains(later.rowKey()) && !state.overlay().contains(later.rowKey())) {
        apply(later.undone(), rows);
      }
    }
    ownChanges.forEach(change -> apply(change, rows));
    return List.copyOf(rows.values());
  }

  private void apply(RowChange change, Map<Long, Row> rows) {
    if (change.after() == null) {
      rows.remove(change.rowKey());
    } else {
      rows.put(
          change.rowKey(), new Row(change.rowKey(), heap.rowType.project(change.after(), columns)));
    }
  }
}
