package org.vicinity.adapter.storage;

import com.google.common.collect.ImmutableRangeSet;
import java.util.List;

/**
 * One table as a snapshot sees it.
 *
 * @param visible the keys of the heap's rows that count
 * @param bufferedWeight the weight of the rows inserted into the overlay since the last block
 */
record TableState(
    Heap heap,
    TableVersion version,
    ImmutableRangeSet<Long> visible,
    Overlay overlay,
    int bufferedWeight) {

  /** A heap's present rows, with nothing laid over them. */
  static TableState of(Heap heap, TableVersion version) {
    return new TableState(heap, version, heap.keys.visibleKeys(), new Overlay(heap.rowType), 0);
  }

  TableState plus(List<RowChange> changes, int insertedWeight) {
    return new TableState(
        heap,
        version.after(changes),
        visible,
        overlay.plus(changes),
        bufferedWeight + insertedWeight);
  }

  /** This state with a block's rows appended, which cuts its history. */
  TableState plus(Block block) {
    return new TableState(
        heap,
        new TableVersion(version.rowCount() + block.to() - block.from()),
        visible.union(ImmutableRangeSet.of(block.keys())),
        overlay,
        0);
  }

  /** The least key above all the visible ones. */
  long keyLimit() {
    return visible.isEmpty() ? 0 : visible.span().upperEndpoint();
  }
}
