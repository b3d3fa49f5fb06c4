package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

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
  public RowCursor scan(StoredTable table, int[] columns, List<Condition> conditions) {
    requireOpen();
    return new Cursor(new Scan(store, moment, contents.state(table), columns.clone(), conditions));
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      store.timeline.release(moment);
    }
  }

  private void requireOpen() {
    if (closed.get()) {
      throw closedResult();
    }
  }

  private static VicinityException closedResult() {
    return new VicinityException(SqlState.BAD_TRANSACTION_STATE, "The result has been closed");
  }

  /** Holds one page of rows, and nothing in H2. */
  private final class Cursor implements RowCursor {
    private @Nullable Scan scan;
    private Iterator<Row> page = Collections.emptyIterator();
    private @Nullable Row row;

    Cursor(Scan scan) {
      this.scan = scan;
    }

    @Override
    public boolean next() {
      requireOpen();
      while (!page.hasNext()) {
        if (scan == null) {
          throw closedResult();
        }
        if (scan.isDone()) {
          row = null;
          return false;
        }
        page = scan.nextPage().iterator();
        // A page is right only if the moment was held all the while that it was read.
        requireOpen();
      }
      row = page.next();
      return true;
    }

    @Override
    public long rowKey() {
      return current().key();
    }

    @Override
    public @Nullable Object get(int i) {
      return current().values()[i];
    }

    private Row current() {
      return requireNonNull(row, "The cursor is not on a row");
    }

    @Override
    public void close() {
      scan = null;
      page = Collections.emptyIterator();
    }
  }
}
