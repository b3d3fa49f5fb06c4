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
import org.vicinity.adapter.engine.Description;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.storage.Column;
import org.vicinity.jdbc.wire.Signatures;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The state and work that plain and prepared statements share, as they cannot share a class. */
final class StatementCore {
  private final JdbcConnection connection;
  private final Backend.Runner runner;
  private int timeoutSeconds;
  private long updateCount = -1;
  private volatile @Nullable JdbcResultSet resultSet;
  private volatile boolean cancelled;
  private int warningsCleared;

  /** The latest result's columns and their signature, which a rerun need not build again. */
  private List<Column> columns = List.of();

  private Meta.Signature signature = Signatures.ofRows(columns);

  StatementCore(JdbcConnection connection) {
    this.connection = connection;
    this.runner = connection.backend().newRunner();
  }

  /** The first step of preparing; if it fails there is no statement to close, so it closes. */
  Description describe(String sql) throws SQLException {
    try {
      return runner.describe(sql, options(0));
    } catch (VicinityException e) {
      runner.close();
      throw Errors.translate(e);
    }
  }

  /** Returns the count, which is -1 if there is a result set. */
  long execute(AvaticaStatement statement, String sql, List<@Nullable Object> parameters)
      throws SQLException {
    Backend.RunOptions options = begin(statement);
    Backend.Outcome outcome;
    try {
      outcome = runner.execute(sql, parameters, options);
    } catch (VicinityException e) {
      throw Errors.translate(e);
    }
    updateCount = outcome.updateCount();
    if (outcome.updateCount() < 0) {
      show(statement, outcome.columns(), outcome.rows());
    }
    return outcome.updateCount();
  }

  /** Runs the statements one by one, and stops at the first that fails. */
  long[] executeEach(AvaticaStatement statement, List<String> batch) throws SQLException {
    long[] counts = new long[batch.size()];
    int done = 0;
    cancelled = false;
    try {
      for (; done < counts.length; done++) {
        if (cancelled) {
          throw Errors.of(SqlState.CANCELLED, "The statement was cancelled");
        }
        counts[done] = requireCount(execute(statement, batch.get(done), List.of()));
      }
      return counts;
    } catch (SQLException e) {
      throw batchFailure(e, Arrays.copyOf(counts, done));
    }
  }

  /** All or nothing, so a failure reports no counts. */
  long[] executeBatch(AvaticaStatement statement, String sql, List<List<@Nullable Object>> batch)
      throws SQLException {
    Backend.RunOptions options = begin(statement);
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

  private Backend.RunOptions begin(AvaticaStatement statement) throws SQLException {
    discardResult();
    // This also fails for a closed statement.
    Backend.RunOptions options = options(statement.getFetchSize());
    warningsCleared = 0;
    return options;
  }

  private Backend.RunOptions options(int fetchSize) {
    return new Backend.RunOptions(
        Duration.ofSeconds(timeoutSeconds), fetchSize, connection.progress());
  }

  ResultSet show(AvaticaStatement statement, List<Column> newColumns, Rows rows)
      throws SQLException {
    if (!newColumns.equals(columns)) {
      columns = newColumns;
      signature = Signatures.ofRows(newColumns);
    }
    RowCursor cursor = new RowCursor(columns, rows, statement.getLargeMaxRows());
    JdbcResultSet shown = new JdbcResultSet(statement, this, signature, cursor);
    resultSet = shown;
    return shown;
  }

  /** No column generates keys, so this result has no rows. */
  static ResultSet noKeys(AvaticaStatement of) throws SQLException {
    return ((JdbcConnection) of.getConnection()).show(List.of(), Rows.empty());
  }

  @Nullable ResultSet resultSet() {
    return resultSet;
  }

  long updateCount() {
    return updateCount;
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

  void discardResult() {
    JdbcResultSet old = resultSet;
    resultSet = null;
    updateCount = -1;
    if (old != null) {
      old.discard();
    }
  }

  int timeoutSeconds() {
    return timeoutSeconds;
  }

  void setTimeoutSeconds(int seconds) throws SQLException {
    if (seconds < 0) {
      throw Errors.of(SqlState.BAD_ARGUMENT, "The timeout must not be negative: " + seconds);
    }
    timeoutSeconds = seconds;
  }

  void cancel() throws SQLException {
    cancelled = true;
    JdbcResultSet open = resultSet;
    if (open != null) {
      open.cancel();
    }
    Errors.run(runner::cancel);
  }

  /** The run's warnings since they were last cleared, as a chain. */
  @Nullable SQLWarning warnings() {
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

  void clearWarnings() {
    warningsCleared = runner.warnings().size();
  }

  /** Another thread may close a statement to stop it. */
  void close() {
    try {
      runner.cancel();
    } catch (VicinityException e) {
      // The server frees what the statement held, once it has been idle.
    }
    discardResult();
    runner.close();
  }
}
