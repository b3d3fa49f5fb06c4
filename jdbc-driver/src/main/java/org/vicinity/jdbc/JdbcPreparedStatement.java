package org.vicinity.jdbc;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.AvaticaUtils;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.engine.Description;
import org.vicinity.udf.SqlState;

/** A statement that is checked when it is prepared, and does its work only when it is run. */
final class JdbcPreparedStatement extends ParameterSetters {
  private final StatementCore core;
  private final String sql;
  private final Description description;
  private final List<List<@Nullable Object>> batch = new ArrayList<>();

  JdbcPreparedStatement(
      JdbcConnection connection, StatementCore core, String sql, Description description)
      throws SQLException {
    super(connection, sql, description);
    this.core = core;
    this.sql = sql;
    this.description = description;
    setFetchSize(0);
    setFetchDirection(ResultSet.FETCH_FORWARD);
  }

  @Override
  public boolean execute() throws SQLException {
    return core.execute(this, sql, parameters()) < 0;
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    if (!description.returnsRows()) {
      throw Errors.of(
          SqlState.BAD_STATEMENT, "The statement has no rows. Use executeUpdate for it");
    }
    execute();
    return core.requireResultSet();
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return core.requireCount(core.execute(this, sql, parameters()));
  }

  @Override
  public void addBatch() throws SQLException {
    batch.add(parameters());
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    try {
      return core.executeBatch(this, sql, batch);
    } finally {
      batch.clear();
    }
  }

  /** Null for a write, and until a query has run whose columns depend on its parameters. */
  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    ResultSet latest = getResultSet();
    if (latest != null && !latest.isClosed()) {
      return latest.getMetaData();
    }
    return description.columns().isEmpty() ? null : super.getMetaData();
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return core.resultSet();
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return AvaticaUtils.toSaturatedInt(getLargeUpdateCount());
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return core.updateCount();
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    core.discardResult();
    return false;
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return core.timeoutSeconds();
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    core.setTimeoutSeconds(seconds);
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // close() may wait, holding the lock.
  public void cancel() throws SQLException {
    checkOpen();
    core.cancel();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return core.warnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    core.clearWarnings();
  }

  /** Escapes are part of the grammar, so there is nothing to switch. */
  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
  }

  @Override
  public void setPoolable(boolean poolable) throws SQLException {
    checkOpen();
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    return StatementCore.noKeys(this);
  }

  @Override
  public boolean isClosed() throws SQLException {
    return closed || connection.isClosed();
  }

  @Override
  protected void close_() {
    if (!closed) {
      super.close_();
      core.close();
    }
  }
}
