package org.vicinity.storage;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;

/**
 * Appends rows to one table of a draft. A few are buffered in its overlay. Many become segments,
 * which another thread writes while this one reads on.
 */
final class Appender {
  private final Store store;
  private final Draft draft;
  private final StatementLocks locks;
  private final H2Table heap;

  Appender(Store store, Draft draft, StatementLocks locks, H2Table heap) {
    this.store = store;
    this.draft = draft;
    this.locks = locks;
    this.heap = heap;
  }

  /** The rows have been {@linkplain RowType#admit(Batch) admitted}. */
  long append(Batches rows, List<UniqueKey> toCheck) {
    SegmentCutter cutter = new SegmentCutter(heap.rowType.kinds(), rows);
    long count = 0;
    try (SegmentWriter writer = newWriter()) {
      for (Batch batch = cutter.next(); batch != null; batch = cutter.next()) {
        boolean isBulk = count > 0 || cutter.weight() >= Segment.FULL_WEIGHT;
        store.room.requireToGrow(heap.table, batch, isBulk);
        TableState state = draft.contents.state(heap.table);
        List<@Nullable Object[]> boxed =
            isBulk && toCheck.isEmpty()
                ? List.of()
                : IntStream.range(0, batch.size()).mapToObj(batch::row).toList();
        toCheck.forEach(key -> locks.lockKeys(state, key, boxed, Set.of()));
        if (isBulk) {
          addSegment(state, batch, writer);
          locks.unlockKeys(heap, boxed);
        } else {
          draft.put(state.plus(insertions(boxed), cutter.weight()));
        }
        count += batch.size();
      }
      writer.finish();
    }
    return count;
  }

  /**
   * Moves to a segment the rows that many small statements have buffered. They get new row keys.
   */
  int unbuffer() {
    TableState state = draft.contents.state(heap.table);
    Predicate<RowChange> isBuffered =
        change -> change.before() == null && change.rowKey() >= state.segmentsEnd();
    List<@Nullable Object[]> rows =
        state.overlay().all().stream()
            .filter(isBuffered)
            .map(RowChange::after)
            .filter(Objects::nonNull)
            .toList();
    TableVersion version = new TableVersion(state.version().rowCount() - rows.size());
    TableState without =
        new TableState(
            heap,
            version,
            state.segments(),
            state.loose(),
            state.overlay().keeping(isBuffered.negate()),
            0);
    draft.put(without);
    if (!rows.isEmpty()) {
      try (SegmentWriter writer = newWriter()) {
        addSegment(without, Batch.ofRows(heap.rowType.kinds(), rows), writer);
        writer.finish();
      }
      locks.unlockKeys(heap, rows);
    }
    return rows.size();
  }

  private SegmentWriter newWriter() {
    return new SegmentWriter(store.database, task -> new Thread(task, "vicinity-load").start());
  }

  private void addSegment(TableState state, Batch rows, SegmentWriter writer) {
    store.room.requireToWrite(heap.table, Footprint.ofBatch(rows));
    Segment segment = heap.keys.startSegment(heap, rows, locks::lockSegment);
    draft.segments.add(segment);
    draft.put(state.plus(segment));
    writer.add(segment);
  }

  private List<RowChange> insertions(List<@Nullable Object[]> rows) {
    long firstKey = heap.keys.take(rows.size());
    return IntStream.range(0, rows.size())
        .mapToObj(i -> new RowChange(firstKey + i, null, rows.get(i)))
        .toList();
  }
}
