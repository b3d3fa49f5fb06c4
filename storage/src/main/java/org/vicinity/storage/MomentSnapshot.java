package org.vicinity.storage;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Parts;

/** A snapshot of a committed moment, or of what a transaction has made of one. */
final class MomentSnapshot implements Snapshot {
  private final Store store;
  private final Timeline.Moment moment;
  private final Contents contents;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Takes over one hold on the moment. */
  MomentSnapshot(Store store, Timeline.Moment moment, Contents contents) {
    this.store = store;
    this.moment = moment;
    this.contents = contents;
  }

  @Override
  public Catalog catalog() {
    return contents.catalog();
  }

  @Override
  public TableVersion version(StoredTable table) {
    return contents.state(table).version();
  }

  @Override
  public Parts scan(StoredTable table, List<Integer> columns, List<AnyOf> conditions) {
    requireOpen();
    TableState state = contents.state(table);
    state.heap().requireIntact();
    return new TableScanner(store.segments, state, columns, conditions, this::requireOpen);
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      store.timeline.release(moment);
    }
  }

  private void requireOpen() {
    if (closed.get()) {
      throw new VicinityException(SqlState.BAD_TRANSACTION_STATE, "The result has been closed");
    }
  }
}
