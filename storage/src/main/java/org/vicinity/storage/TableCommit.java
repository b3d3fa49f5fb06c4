package org.vicinity.storage;

import com.google.common.collect.Iterables;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;

/**
 * What one commit does to one table. Changed rows are stored loose, one H2 row each. A stretch that
 * has gathered many of those is folded: written anew, as segments with the changes in them.
 */
final class TableCommit {
  /** The weight of the loose rows at which a stretch is folded. */
  static final int FOLD_WEIGHT = 1024;

  /** A log that is mostly old values is replaced once it has this many bytes. */
  private static final long MIN_COMPACTED_BYTES = 1 << 18;

  final H2Table heap;
  final List<RowChange> changes;

  /** The segments that folding has made, and those that they replace. */
  final List<Segment> made = new ArrayList<>();

  final List<Segment> replaced = new ArrayList<>();

  private final TableState latest;
  private final TableVersion version;
  private final List<Segment> loaded;
  private final List<Stretch> folded = new ArrayList<>();
  private final List<RowChange> keptLoose = new ArrayList<>();

  TableCommit(Draft draft, TableState own, Contents committed) {

    heap = own.heap();
    changes = own.overlay().all();
    loaded = draft.segments.stream().filter(segment -> segment.heap == heap).toList();
    boolean isNew = !draft.base.contents.holds(heap);
    latest = isNew ? TableState.empty(heap) : committed.state(heap.table);
    version =
        isNew
            ? own.version()
            : own.version()
                .rebase(draft.base.contents.state(heap.table).version(), latest.version());
  }

  /**
   * Writes the segments that folding makes, and returns the state that the commit leads to.
   *
   * @param foldsAll whether there are so many loose rows in the database that none may be added
   */
  TableState prepare(Store store, SegmentWriter writer, boolean foldsAll) {
    List<Segment> segments = new ArrayList<>(latest.segments());
    if (segments.addAll(loaded)) {
      segments.sort(Comparator.comparingLong(Segment::firstKey));
    }
    Set<Segment> othersLoads = new HashSet<>(heap.keys.uncommitted());
    loaded.forEach(othersLoads::remove);
    int next = 0;
    for (Stretch stretch : Stretch.of(segments, List.copyOf(othersLoads))) {
      int first = next;
      while (next < changes.size() && changes.get(next).rowKey() < stretch.to()) {
        next++;
      }
      if (next == first) {
        continue;
      }
      List<RowChange> added = changes.subList(first, next);
      if (foldsAll || isDue(stretch, added)) {
        List<RowChange> earlier = latest.loose().between(stretch.from(), stretch.to());
        fold(stretch, RowChange.overriding(earlier, added), store, writer);
      } else {
        added.forEach(
            change -> keptLoose.add(new RowChange(change.rowKey(), null, change.after())));
      }
    }
    if (!folded.isEmpty()) {
      segments.removeAll(new HashSet<>(replaced));
      segments.addAll(made);
      segments.sort(Comparator.comparingLong(Segment::firstKey));
    }
    return TableState.committed(heap, version, segments, unfoldedLooseRows().plus(keptLoose));
  }

  private boolean isDue(Stretch stretch, List<RowChange> added) {
    long room = FOLD_WEIGHT - weightOf(added);
    // The whole table's loose rows are already counted, and are often too few to matter.
    Overlay.Size all = latest.loose().size();
    return all.rows() + RowType.weight(all.bytes()) >= room
        && weightOf(latest.loose().between(stretch.from(), stretch.to())) >= room;
  }

  private static long weightOf(List<RowChange> rows) {
    long weight = 0;
    for (RowChange row : rows) {
      weight += RowType.weight(RowChange.bytes(row.after()));
    }
    return weight;
  }

  private void fold(Stretch stretch, List<RowChange> rows, Store store, SegmentWriter writer) {
    folded.add(stretch);
    Segment old = stretch.segment();
    boolean keepsSegment =
        old == null || (old.isMostlyFull() && rows.get(0).rowKey() > old.lastKey());
    if (!keepsSegment) {
      replaced.add(old);
    }
    List<Integer> columns = heap.rowType.keyedColumns();
    Batch all =
        (keepsSegment ? stretch.withoutSegment() : stretch)
            .read(store.segments, heap.rowType, columns, null, rows);
    Batches cut = new SegmentCutter(heap.rowType.kinds(columns), Batches.of(all));
    for (Batch batch = cut.next(); batch != null; batch = cut.next()) {
      Segment segment = Segment.of(heap, batch);
      store.room.requireToWrite(heap.table, segment.bytes());
      made.add(segment);
      writer.add(segment);
    }
  }

  private Overlay unfoldedLooseRows() {
    Overlay.Size size = latest.loose().size();
    if (folded.isEmpty() && size.loggedBytes() < 2 * size.bytes() + MIN_COMPACTED_BYTES) {
      return latest.loose();
    }
    RangeSet<Long> gone = TreeRangeSet.create();
    folded.forEach(stretch -> gone.add(Range.closedOpen(stretch.from(), stretch.to())));
    return latest.loose().keeping(row -> !gone.contains(row.rowKey()));
  }

  /** Changes the table's directory to that of the state which {@link #prepare} gave. */
  void write(Connection h2, TableState next) throws SQLException {
    Directory directory = new Directory(heap);
    for (Stretch stretch : folded) {
      directory.removeRows(h2, stretch);
    }
    for (Segment segment : Iterables.concat(loaded, made)) {
      directory.putSegment(h2, segment);
    }
    for (Segment segment : replaced) {
      directory.removeSegment(h2, segment);
    }
    for (RowChange row : keptLoose) {
      directory.putRow(h2, row.rowKey(), row.after());
    }
    directory.putTotals(
        h2, (long) next.segments().size() + next.loose().size().rows(), version.rowCount());
  }
}
