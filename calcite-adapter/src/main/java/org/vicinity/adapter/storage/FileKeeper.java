package org.vicinity.adapter.storage;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;

/** Stamps the open file with its format and governs its reuse of space, which H2's SQL cannot. */
final class FileKeeper {
  private static final int WRITES_BETWEEN_COMPACTIONS = 32;
  private static final int TARGET_PERCENT_LIVE = 50;
  private static final int BYTES_PER_COMPACTION = 1 << 20;

  private final MVStore store;
  private int writes;

  FileKeeper(Connection connection) throws SQLException {
    SessionLocal session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
    store = session.getDatabase().getStore().getMvStore();
    if (store.getStoreVersion() == 0) {
      store.setStoreVersion(FileCheck.FORMAT);
    }
  }

  /**
   * Each commit writes a chunk, which cannot be reused while one page in it is live. H2 moves such
   * pages only in a background thread, which it does not start when commits are written at once.
   * The pages moved here are saved by the write that follows.
   */
  void beforeWrite() {
    if (store.isPersistent() && ++writes % WRITES_BETWEEN_COMPACTIONS == 0) {
      store.compact(TARGET_PERCENT_LIVE, BYTES_PER_COMPACTION);
    }
  }

  /** Runs a query whose results are read lazily, when H2 no longer keeps its chunks for it. */
  <T> T keepingChunks(Connection reader, Database.Query<T> query) throws SQLException {
    MVStore.TxCounter version = store.registerVersionUsage();
    try {
      return query.run(reader);
    } finally {
      store.deregisterVersionUsage(version);
    }
  }
}
