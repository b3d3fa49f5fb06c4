package org.vicinity.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;

/**
 * The row keys {@code [from, to)}. A stretch starts with a segment and ends where the next begins,
 * so its loose rows replace some of the segment's, or lie between or after them.
 */
record Stretch(@Nullable Segment segment, long from, long to) {
  /** The stretches that cover every key, in order, and that also end at some other segments. */
  static List<Stretch> of(List<Segment> segments, List<Segment> obstacles) {
    List<Segment> starts = new ArrayList<>(segments);
    if (starts.addAll(obstacles)) {
      starts.sort(Comparator.comparingLong(Segment::firstKey));
    }
    Set<Segment> skipped = new HashSet<>(obstacles);
    List<Stretch> stretches = new ArrayList<>(starts.size() + 1);
    Segment own = null;
    long from = 0;
    for (Segment next : starts) {
      stretches.add(new Stretch(own, from, next.firstKey()));
      own = skipped.contains(next) ? null : next;
      from = next.firstKey();
    }
    stretches.add(new Stretch(own, from, Long.MAX_VALUE));
    return stretches;
  }

  Stretch withoutSegment() {
    return new Stretch(null, from, to);
  }

  /**
   * Some columns of the segment's rows, with changes applied, in order of key.
   *
   * @param rows the segment's rows that are wanted; null for all
   * @param changes in order of key
   */
  Batch read(
      SegmentReader reader,
      RowType rowType,
      List<Integer> columns,
      int @Nullable [] rows,
      List<RowChange> changes) {
    if (segment == null) {
      return rowType.rowsAfter(changes, columns);
    }
    Batch stored =
        rows == null ? reader.read(segment, columns) : reader.read(segment, columns, rows);
    if (changes.isEmpty()) {
      return stored;
    }
    long[] keys = reader.rowKeys(segment);
    IntArrayList order = new IntArrayList(stored.size() + changes.size());
    int next = 0;
    int added = stored.size();
    for (RowChange change : changes) {
      for (; next < stored.size(); next++) {
        long key = keys[rows == null ? next : rows[next]];
        if (key > change.rowKey()) {
          break;
        }
        if (key < change.rowKey()) {
          order.add(next);
        }
      }
      if (change.after() != null) {
        order.add(added++);
      }
    }
    while (next < stored.size()) {
      order.add(next++);
    }
    return Batch.concat(
            rowType.kinds(columns), List.of(stored, rowType.rowsAfter(changes, columns)))
        .take(order.elements(), order.size());
  }
}
