package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Appends rows to one table of a draft. A few are buffered in its overlay. Many go to H2 in blocks,
 * each written by another thread while this one reads the next. Closing waits for the last.
 */
final class Appender implements AutoCloseable {
  /** The {@linkplain RowType#weight weight} of a block's rows. */
  static final int BLOCK_WEIGHT = 10_000;

  private final Store store;
  private final Draft draft;
  private final StatementLocks locks;
  private final H2Table heap;

  /** The block that is being written; it yields its rows. */
  private @Nullable Future<List<@Nullable Object[]>> writing;

  Appender(Store store, Draft draft, StatementLocks locks, H2Table heap) {
    this.store = store;
    this.draft = draft;
    this.locks = locks;
    this.heap = heap;
  }

  long append(Iterator<@Nullable Object[]> rows) {
    long count = 0;
    while (rows.hasNext()) {
      List<@Nullable Object[]> batch = new ArrayList<>();
      int weight = 0;
      do {
        @Nullable Object[] row = heap.rowType.admit(rows.next());
        batch.add(row);
        weight += RowType.weight(row);
      } while (weight < BLOCK_WEIGHT && rows.hasNext());
      awaitBlock();
      boolean isBulk = count > 0 || weight >= BLOCK_WEIGHT;
      store.room.requireToGrow(heap.table, batch, isBulk);
      TableState state = draft.contents.state(heap.table);
      locks.lockKeys(state, batch, Set.of());
      if (isBulk) {
        startBlock(state, batch);
      } else {
        draft.put(state.plus(insertions(heap.keys.take(batch.size()), batch), weight));
      }
      count += batch.size();
    }
    return count;
  }

  /** Moves to H2 the rows that many small statements have buffered. They get new row keys. */
  int unbuffer() {
    TableState state = draft.contents.state(heap.table);
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (RowChange buffered : state.overlay().between(state.keyLimit(), Long.MAX_VALUE)) {
      if (buffered.after() != null) {
        rows.add(buffered.after());
      }
    }
    Overlay rest = new Overlay(heap.rowType).plus(state.overlay().between(0, state.keyLimit()));
    TableVersion version = new TableVersion(state.version().rowCount() - rows.size());
    TableState without = new TableState(heap, version, state.visible(), rest, 0);
    if (rows.isEmpty()) {
      draft.put(without);
    } else {
      startBlock(without, rows);
    }
    return rows.size();
  }

  private void startBlock(TableState state, List<@Nullable Object[]> rows) {
    RowBlock block = heap.keys.takeBlock(heap, rows.size());
    draft.blocks.add(block);
    List<RowChange> insertions = insertions(block.from(), rows);
    store.room.requireToWrite(heap.table, insertions);
    store.timeline.allowBlocks(draft.base);
    locks.lockBlock(block);
    draft.put(state.plus(block));
    H2Database.Update write =
        h2 -> {
          CatalogTables.addUncommitted(h2, block);
          heap.write(h2, insertions);
        };
    var task = new FutureTask<>(() -> store.database.update(write), rows);
    new Thread(task, "vicinity-load").start();
    writing = task;
  }

  private void awaitBlock() {
    var block = writing;
    writing = null;
    if (block != null) {
      try {
        locks.unlockKeys(heap, requireNonNull(Uninterruptibles.getUninterruptibly(block)));
      } catch (ExecutionException e) {
        Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
        throw new IllegalStateException(e);
      }
    }
  }

  @Override
  public void close() {
    awaitBlock();
  }

  private static List<RowChange> insertions(long firstKey, List<@Nullable Object[]> rows) {
    List<RowChange> insertions = new ArrayList<>(rows.size());
    for (@Nullable Object[] row : rows) {
      insertions.add(new RowChange(firstKey + insertions.size(), null, row));
    }
    return insertions;
  }
}
