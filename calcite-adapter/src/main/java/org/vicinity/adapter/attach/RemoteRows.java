package org.vicinity.adapter.attach;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.VicinityException;

/** The streamed rows of one query of an attached database, which stops when our statement does. */
final class RemoteRows implements Rows {
  private static final int FETCH_ROWS = 10_000;
  private static final long WATCH_MILLIS = 100;

  private final AttachedDatabase database;
  private final List<RemoteColumn> columns;
  private final Control control;
  private final Connection connection;
  private final PreparedStatement statement;
  private final ResultSet rows;
  private volatile boolean waiting = true;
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
    connection = database.borrow();
    try {
      statement = connection.prepareStatement(sql);
      statement.setFetchSize(FETCH_ROWS);
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      watchLater(statement);
      rows = statement.executeQuery();
    } catch (SQLException e) {
      end();
      throw failure(e);
    }
    waiting = false;
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    try {
      waiting = true;
      boolean found = rows.next();
      waiting = false;
      if (!found) {
        return null;
      }
      @Nullable Object[] row = new Object[columns.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = columns.get(i).read(rows, i + 1);
      }
      return row;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Our thread cannot poll while it waits for the other database, so another one does. */
  private void watchLater(PreparedStatement watched) {
    CompletableFuture.delayedExecutor(WATCH_MILLIS, TimeUnit.MILLISECONDS)
        .execute(() -> watch(watched));
  }

  private synchronized void watch(PreparedStatement watched) {
    if (closed) {
      return;
    }
    if (!waiting || !control.mustStop()) {
      watchLater(watched);
      return;
    }
    try {
      watched.cancel();
      // Some drivers cancel a query, but not the fetching of its later rows.
      connection.abort(Runnable::run);
    } catch (SQLException ignored) {
      // The statement then stops at its next row.
    }
  }

  private VicinityException failure(SQLException cause) {
    control.poll();
    return database.failure(cause);
  }

  @Override
  public void close() {
    try {
      statement.close();
    } catch (SQLException ignored) {
      // A broken connection is found out, and dropped, when it is given back.
    }
    end();
  }

  private synchronized void end() {
    if (!closed) {
      closed = true;
      database.giveBack(connection);
    }
  }
}
