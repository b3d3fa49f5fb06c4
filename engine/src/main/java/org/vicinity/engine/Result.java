package org.vicinity.engine;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.storage.Column;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * What a statement gave: a count, or rows. Rows are made a batch at a time, as they are read. The
 * first batch is made at once, so a short result has already freed all that it held.
 */
public final class Result implements Rows {
  private static final int BATCH_ROWS = 1024;
  private static final long BATCH_BYTES = MemoryAccount.STEP_BYTES;

  /** A slow stream hands over what it has after this long, without filling the batch. */
  private static final long BATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final int ROWS_BETWEEN_CLOCK_READS = 16;

  private final Session session;
  private final Control control;
  private final List<Column> columns;
  private final long updateCount;
  private final Queue<@Nullable Object[]> batch = new ArrayDeque<>();

  /** Null once there are no more to make. */
  private @Nullable Rows rows;

  private boolean exhausted;

  Result(Session session, Control control, long updateCount) {
    this(session, control, List.of(), updateCount, null);
  }

  Result(Session session, Control control, List<Column> columns, Rows rows) {
    this(session, control, columns, -1, rows);
  }

  private Result(
      Session session,
      Control control,
      List<Column> columns,
      long updateCount,
      @Nullable Rows rows) {
    this.session = session;
    this.control = control;
    this.columns = columns;
    this.updateCount = updateCount;
    this.rows = rows;
    this.exhausted = rows == null;
  }

  public boolean hasRows() {
    return updateCount < 0;
  }

  /** How many rows were written; -1 for a query. */
  public long updateCount() {
    return updateCount;
  }

  public List<Column> columns() {
    return columns;
  }

  /** The next row, in the internal form that {@link Values} describes; null after the last. */
  @Override
  public @Nullable Object @Nullable [] next() {
    if (batch.isEmpty() && !exhausted) {
      try {
        session.work(control, this::fill);
      } catch (VicinityException e) {
        close();
        throw e;
      }
    }
    return batch.poll();
  }

  /** Runs under the session's lock. Returns this. */
  Result fill() {
    if (rows == null) {
      // Reading on after a failure must not look like reaching the end.
      throw new VicinityException(SqlState.BAD_STATEMENT, "The result is closed");
    }
    long start = System.nanoTime();
    long bytes = 0;
    try {
      while (rows != null && batch.size() < BATCH_ROWS && bytes < BATCH_BYTES) {
        @Nullable Object[] row = rows.next();
        if (row == null) {
          exhausted = true;
          close();
          break;
        }
        batch.add(row);
        bytes += Footprint.ofRow(row);
        if (batch.size() % ROWS_BETWEEN_CLOCK_READS == 0
            && System.nanoTime() - start > BATCH_NANOS) {
          break;
        }
      }
      return this;
    } catch (RuntimeException | Error e) {
      batch.clear();
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    synchronized (session) {
      Rows open = rows;
      rows = null;
      if (open != null) {
        session.forget(this);
        open.close();
      }
    }
  }
}
