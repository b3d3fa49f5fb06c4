package org.vicinity.engine.attach;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Rows;

/**
 * The rows of one query of an attached database, fetched when they are asked for. The first batch
 * is one row, so that a LIMIT costs little, and later ones grow up to a size in bytes.
 */
final class RemoteRows implements Rows {
  /** The width up to which rows fill the largest batch. */
  static final int ROW_BYTES = 1024;

  private static final int MAX_BATCH_ROWS = 8192;
  private static final long MAX_BATCH_BYTES = (long) MAX_BATCH_ROWS * ROW_BYTES;
  private static final int GROWTH = 8;
  private static final int VALUE_BYTES = 24;

  private final AttachedDatabase database;
  private final List<RemoteColumn> columns;
  private final Control control;
  private final RemoteLink link;
  private final ResultSet rows;
  private Queue<@Nullable Object[]> batch = new ArrayDeque<>();
  private int batchRows = 1;
  private boolean exhausted;
  private boolean closed;

  RemoteRows(
      AttachedDatabase database,
      String sql,
      List<Object> parameters,
      List<RemoteColumn> columns,
      Control control) {
    this.database = database;
    this.columns = columns;
    this.control = control;
    link = database.borrow(control);
    try {
      rows = link.call(control, open -> execute(open.prepare(sql), parameters));
    } catch (RuntimeException | Error e) {
      database.giveBack(link);
      throw e;
    }
  }

  private static ResultSet execute(PreparedStatement statement, List<Object> parameters)
      throws SQLException {
    statement.setFetchSize(1);
    for (int i = 0; i < parameters.size(); i++) {
      statement.setObject(i + 1, parameters.get(i));
    }
    return statement.executeQuery();
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    while (batch.isEmpty() && !closed) {
      batch = link.call(control, open -> fetch(open.dialect()));
      if (exhausted) {
        close();
      }
    }
    return batch.poll();
  }

  private Queue<@Nullable Object[]> fetch(RemoteDialect dialect) throws SQLException {
    Queue<@Nullable Object[]> fetched = new ArrayDeque<>();
    long bytes = 0;
    int count = 0;
    for (; count < batchRows && bytes < MAX_BATCH_BYTES; count++) {
      if (!rows.next()) {
        exhausted = true;
        return fetched;
      }
      if (dialect.isFiller(rows, columns.size())) {
        continue;
      }
      @Nullable Object[] row = new Object[columns.size()];
      for (int i = 0; i < row.length; i++) {
        Object value = dialect.read(columns.get(i), rows, i + 1, control::warn);
        bytes += VALUE_BYTES + length(value);
        row[i] = columns.get(i).convert(value, control::warn);
      }
      fetched.add(row);
    }
    long fitting = MAX_BATCH_BYTES * count / Math.max(1, bytes);
    batchRows = (int) Math.max(1, Math.min(fitting, Math.min(count * GROWTH, MAX_BATCH_ROWS)));
    rows.setFetchSize(batchRows);
    return fetched;
  }

  private static long length(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length();
    }
    return value instanceof byte[] bytes ? bytes.length : 0;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      database.giveBack(link);
    }
  }
}
