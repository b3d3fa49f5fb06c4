package org.vicinity.adapter.storage;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;

/**
 * Keeps the file in proportion to its rows. Each commit writes a chunk, which cannot be reused
 * while one page in it is live. H2 moves such pages only in a background thread, which it does not
 * start when commits are written at once, so the writer does it.
 */
final class Compactor {
  private static final int WRITES_BETWEEN_RUNS = 64;
  private static final int TARGET_PERCENT_LIVE = 50;
  private static final int BYTES_PER_RUN = 1 << 20;

  private final MVStore store;
  private int writes;

  Compactor(Connection connection) throws SQLException {
    SessionLocal session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
    store = session.getDatabase().getStore().getMvStore();
  }

  /** The pages that it moves are saved with the write that follows. */
  void beforeWrite() {
    if (store.isPersistent() && ++writes % WRITES_BETWEEN_RUNS == 0) {
      store.compact(TARGET_PERCENT_LIVE, BYTES_PER_RUN);
    }
  }
}
