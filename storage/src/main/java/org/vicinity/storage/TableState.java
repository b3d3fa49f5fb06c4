package org.vicinity.storage;

import com.google.common.collect.ImmutableRangeSet;
import java.util.List;
import java.util.Set;

/**
 * One table as a snapshot sees it.
 *
 * @param visible the keys of the heap's rows that count
 * @param bufferedWeight the weight of the rows inserted into the overlay since the last block
 */
record TableState(
    H2Table heap,
    TableVersion version,
    ImmutableRangeSet<Long> visible,
    Overlay overlay,
    int bufferedWeight) {

  /** A heap's present rows, with nothing laid over them. */
  static TableState of(H2Table heap, TableVersion version) {
    return of(heap, version, List.of());
  }

  /** The same, once some blocks are committed. */
  static TableState of(H2Table heap, TableVersion version, List<RowBlock> committed) {
    return new TableState(
        heap, version, heap.keys.visibleKeys(Set.copyOf(committed)), new Overlay(heap.rowType), 0);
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
  TableState plus(RowBlock block) {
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
