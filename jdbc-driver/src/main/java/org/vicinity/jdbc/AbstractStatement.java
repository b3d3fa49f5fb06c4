package org.vicinity.jdbc;

import java.sql.BatchUpdateException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.Description;
import org.vicinity.jdbc.wire.Signatures;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** What plain and prepared statements share: the latest run, its result and its warnings. */
abstract class AbstractStatement extends AvaticaStatement {
  private final JdbcConnection owner;
  private final Backend.Runner runner;
  private int timeoutSeconds;
  private volatile @Nullable JdbcResultSet resultSet;
  private volatile boolean cancelled;
  private int warningsCleared;

  /** The latest result's columns and their signature, which a rerun need not build again. */
  private List<Column> columns = List.of();

  private Meta.Signature rowSignature = Signatures.ofRows(columns);

  AbstractStatement(JdbcConnection connection) throws SQLException {
    super(
        connection,
        null,
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        ResultSet.HOLD_CURSORS_OVER_COMMIT);
    owner = connection;
    runner = connection.backend().newRunner();
    updateCount = -1;
    setFetchSize(0);
    setFetchDirection(ResultSet.FETCH_FORWARD);
  }

  /** The first step of preparing; if it fails, the caller gets nothing to close, so it closes. */
  Description describe(String sql) throws SQLException {
    try {
      return runner.describe(sql, options());
    } catch (VicinityException e) {
      close();
      throw Errors.translate(e);
    }
  }

  /** Returns the count, which is -1 if there is a result set. */
  long run(String sql, List<@Nullable Object> parameters) throws SQLException {
    Backend.RunOptions options = begin();
    Backend.Outcome outcome;
    try {
      outcome = runner.execute(sql, parameters, options);
    } catch (VicinityException e) {
      throw Errors.translate(e);
    }
    updateCount = outcome.updateCount();
    if (outcome.updateCount() < 0) {
      show(outcome.columns(), outcome.rows());
    }
    return outcome.updateCount();
  }

  /** Runs the statements one by one, and stops at the first that fails. */
  long[] runEach(List<String> batch) throws SQLException {
    long[] counts = new long[batch.size()];
    int done = 0;
    cancelled = false;
    try {
      for (; done < counts.length; done++) {
        if (cancelled) {
          throw Errors.of(SqlState.CANCELLED, "The statement was cancelled");
        }
        counts[done] = requireCount(run(batch.get(done), List.of()));
      }
      return counts;
    } catch (SQLException e) {
      throw batchFailure(e, Arrays.copyOf(counts, done));
    }
  }

  /** All or nothing, so a failure reports no counts. */
  long[] runBatch(String sql, List<List<@Nullable Object>> batch) throws SQLException {
    Backend.RunOptions options = begin();
    try {
      return batch.isEmpty() ? new long[0] : runner.executeBatch(sql, batch, options);
    } catch (VicinityException e) {
      throw batchFailure(Errors.translate(e), new long[0]);
    }
  }

  private static BatchUpdateException batchFailure(SQLException cause, long[] countsSoFar) {
    var failure =
        new BatchUpdateException(cause.getMessage(), cause.getSQLState(), 0, countsSoFar, cause);
    failure.setNextException(cause);
    return failure;
  }

  private Backend.RunOptions begin() throws SQLException {
    checkOpen();
    discardResult();
    warningsCleared = 0;
    return options();
  }

  private Backend.RunOptions options() throws SQLException {
    return new Backend.RunOptions(
        Duration.ofSeconds(timeoutSeconds), getFetchSize(), owner.progress());
  }

  /** Makes the rows this statement's result. */
  ResultSet show(List<Column> newColumns, Rows rows) throws SQLException {
    if (!newColumns.equals(columns)) {
      columns = newColumns;
      rowSignature = Signatures.ofRows(newColumns);
    }
    ResultCursor cursor = new ResultCursor(columns, rows, getLargeMaxRows());
    JdbcResultSet shown = new JdbcResultSet(this, rowSignature, cursor);
    resultSet = shown;
    return shown;
  }

  ResultSet requireResultSet() throws SQLException {
    ResultSet rows = resultSet;
    if (rows == null) {
      throw Errors.of(
          SqlState.BAD_STATEMENT, "The statement ran, but has no rows. Use executeUpdate for it");
    }
    return rows;
  }

  long requireCount(long count) throws SQLException {
    if (count < 0) {
      discardResult();
      throw Errors.of(SqlState.BAD_STATEMENT, "The statement is a query. Use executeQuery for it");
    }
    return count;
  }

  private void discardResult() {
    JdbcResultSet old = resultSet;
    resultSet = null;
    updateCount = -1;
    if (old != null) {
      old.discard();
    }
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return resultSet;
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    discardResult();
    return false;
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    if (seconds < 0) {
      throw Errors.of(SqlState.BAD_ARGUMENT, "The timeout must not be negative: " + seconds);
    }
    timeoutSeconds = seconds;
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // close() may wait, holding the lock.
  public void cancel() throws SQLException {
    checkOpen();
    cancelled = true;
    JdbcResultSet open = resultSet;
    if (open != null) {
      open.cancel();
    }
    Errors.run(runner::cancel);
  }

  /** The run's warnings since they were last cleared, as a chain. */
  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    List<String> messages = runner.warnings();
    SQLWarning first = null;
    for (int i = messages.size() - 1; i >= warningsCleared; i--) {
      SQLWarning warning = new SQLWarning(messages.get(i), "01000");
      if (first != null) {
        warning.setNextWarning(first);
      }
      first = warning;
    }
    return first;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warningsCleared = runner.warnings().size();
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

  /** No column generates keys, so this result has no rows. */
  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    return owner.show(List.of(), Rows.empty());
  }

  @Override
  public boolean isClosed() throws SQLException {
    return closed || owner.isClosed();
  }

  /** Another thread may close a statement to stop it. */
  @Override
  protected void close_() {
    if (closed) {
      return;
    }
    super.close_();
    try {
      runner.cancel();
    } catch (VicinityException e) {
      // The server frees what the statement held, once it has been idle.
    }
    discardResult();
    runner.close();
  }
}
