package org.vicinity.jdbc;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.Description;
import org.vicinity.jdbc.wire.Listing;
import org.vicinity.storage.Column;

/** Where a connection's work is done. Every failure is a VicinityException. */
interface Backend {
  Runner newRunner();

  boolean isAutoCommit();

  void setAutoCommit(boolean autoCommit);

  boolean isReadOnly();

  void setReadOnly(boolean readOnly);

  void commit();

  void rollback();

  List<@Nullable Object[]> list(Listing listing, List<@Nullable Object> arguments);

  /** Throws unless the database still answers. A zero limit means none. */
  void ping(Duration limit);

  /** How long to wait for any answer from a server. Zero waits without end. */
  default void setNetworkTimeout(Duration limit) {}

  /** Whether it has closed itself, having given up on a server's answer. */
  default boolean isAbandoned() {
    return false;
  }

  /** Cancels whatever is running, and rolls back. */
  void close();

  /** Runs the SQL of one JDBC statement, one run after another. */
  interface Runner {
    Description describe(String sql, RunOptions options);

    /** Parameters are in the engine's external form. */
    Outcome execute(String sql, List<@Nullable Object> parameters, RunOptions options);

    long[] executeBatch(String sql, List<List<@Nullable Object>> batch, RunOptions options);

    /** Those of the latest run, so far. */
    List<String> warnings();

    /** Stops the latest run. Any thread may call this, and it does not wait for the run. */
    void cancel();

    void close();
  }

  /**
   * What the JDBC statement asks of a run.
   *
   * @param timeLimit zero for none
   * @param fetchSize how many rows to ask a server for at once; zero leaves it to the server
   */
  record RunOptions(Duration timeLimit, int fetchSize, Control.ProgressListener progress) {}

  /**
   * What a run gave: a count, or rows.
   *
   * @param updateCount -1 for a query
   */
  record Outcome(long updateCount, List<Column> columns, Rows rows) {}
}
