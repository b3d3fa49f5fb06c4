package org.vicinity.storage;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;

/**
 * H2 from one opening until it is closed or fails, with one connection that writes and as many as
 * there are readers at once. H2 closes itself when a write fails, or when memory runs out in any of
 * its threads. After that nothing is asked of it, not even a rollback: that would upset its count
 * of a version's users, and make the next reader spin for ever.
 */
final class H2Instance {
  private static final String SETTINGS = ";TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE";

  /**
   * Every commit is written at once. Dead chunks are reused at once too, which is safe because
   * writes reach the disk in order. Statistics are needless, since no table has a second index.
   */
  private static final String WRITER_SETTINGS =
      ";WRITE_DELAY=0;RETENTION_TIME=0;ANALYZE_AUTO=0;OPTIMIZE_REUSE_RESULTS=0;QUERY_CACHE_SIZE=64;AUTOCOMMIT=OFF";

  private static final String READER_SETTINGS = ";IFEXISTS=TRUE;LAZY_QUERY_EXECUTION=TRUE";

  private static final int WRITES_BETWEEN_COMPACTIONS = 32;
  private static final int TARGET_PERCENT_LIVE = 50;
  private static final int BYTES_PER_COMPACTION = 1 << 20;

  private final String name;

  /** Null in memory. */
  private final @Nullable DiskLease lease;

  private final Connection writer;
  private final org.h2.engine.Database engine;
  private final MVStore store;
  private final Deque<Connection> idleReaders = new ConcurrentLinkedDeque<>();
  private int writes;

  private H2Instance(String name, @Nullable DiskLease lease) throws SQLException, IOException {
    this.name = name;
    this.lease = lease;
    this.writer = connect(WRITER_SETTINGS);
    this.engine = engineOf(writer);
    this.store = engine.getStore().getMvStore();
    try {
      if (store.getStoreVersion() < FileCheck.FORMAT) {
        upgrade();
      }
    } catch (SQLException | IOException | RuntimeException | Error e) {
      abandon();
      throw e;
    }
  }

  /**
   * A new file starts as one of the first format. So a file of today's format has a whole catalog,
   * and one whose catalog is missing is known to be damaged, not empty.
   */
  private void upgrade() throws SQLException, IOException {
    store.setStoreVersion(FileCheck.FIRST_FORMAT);
    CatalogTables.create(writer);
    writer.commit();
    Migration.run(this);
    update(
        h2 -> {
          store.setStoreVersion(FileCheck.FORMAT);
          store.commit();
        });
  }

  static H2Instance inMemory() throws SQLException, IOException {
    return new H2Instance("mem:" + UUID.randomUUID(), null);
  }

  static H2Instance onDisk(DiskChannel.Offer offer, DiskLease lease)
      throws SQLException, IOException {
    String file = offer.fileName();
    return new H2Instance(file.substring(0, file.length() - Location.SUFFIX.length()), lease);
  }

  static org.h2.engine.Database engineOf(Connection connection) throws SQLException {
    return ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase();
  }

  private Connection connect(String settings) throws SQLException {
    // Not through DriverManager, which would offer the URL to every driver, and to any other H2.
    return new JdbcConnection("jdbc:h2:" + name + SETTINGS + settings, null, "", "", false);
  }

  /** Once it is false, it stays so. */
  boolean isAlive() {
    return (lease == null || lease.isValid())
        && !engine.isClosing()
        && store.getPanicException() == null
        && !store.isClosed();
  }

  /** A closed H2 may skip work without a word, so no outcome counts unless it is alive after. */
  private void requireAlive() throws SQLException {
    if (!isAlive()) {
      throw new SQLException("H2 has closed itself", store.getPanicException());
    }
  }

  <T> T read(H2Database.Query<T> query) throws SQLException {
    requireAlive();
    Connection idle = idleReaders.poll();
    Connection reader = idle != null ? idle : connect(READER_SETTINGS);
    // Results are read lazily, when H2 no longer keeps their chunks for them.
    MVStore.TxCounter version = store.registerVersionUsage();
    try {
      T result = query.run(reader);
      requireAlive();
      return result;
    } catch (AssertionError e) {
      // With Java's assertions on, this is one more way in which H2 trips over a damaged page.
      throw new SQLException(e);
    } finally {
      release(version);
      idleReaders.push(reader);
    }
  }

  /** Runs one transaction. If it throws, that is rolled back, or else this is no longer alive. */
  <T> T write(H2Database.Query<T> transaction) throws SQLException, IOException {
    requireAlive();
    // The chunks of the last commit are kept, so that the lease can go back to it.
    MVStore.TxCounter version = store.registerVersionUsage();
    boolean isCommitting = false;
    try {
      if (lease != null) {
        lease.beginTransaction();
        compactIfDue();
      }
      T result = transaction.run(writer);
      isCommitting = true;
      writer.commit();
      endTransaction();
      return result;
    } catch (SQLException | RuntimeException | Error e) {
      takeBack(e, isCommitting);
      throw e;
    } finally {
      release(version);
    }
  }

  void update(H2Database.Update transaction) throws SQLException, IOException {
    write(transaction.asQuery());
  }

  private void endTransaction() throws SQLException, IOException {
    requireAlive();
    if (lease != null) {
      lease.endTransaction();
    }
  }

  /** H2 can roll back a statement that it has refused. After anything else only the lease can. */
  private void takeBack(Throwable failure, boolean wasCommitting) {
    boolean wasRefused = failure instanceof SQLException && !wasCommitting;
    try {
      if (isAlive() && (wasRefused || lease == null)) {
        writer.rollback();
        endTransaction();
        return;
      }
    } catch (SQLException | IOException e) {
      failure.addSuppressed(e);
    }
    abandon();
  }

  private void release(MVStore.TxCounter version) {
    if (isAlive()) {
      store.deregisterVersionUsage(version);
    }
  }

  /**
   * Each commit writes a chunk, which cannot be reused while one page in it is live. H2 moves such
   * pages only in a background thread, which it does not start when commits are written at once.
   * The pages moved here are saved by the write that follows.
   */
  private void compactIfDue() {
    if (++writes % WRITES_BETWEEN_COMPACTIONS == 0) {
      store.compact(TARGET_PERCENT_LIVE, BYTES_PER_COMPACTION);
    }
  }

  /** Marks the file as closed in good order, which saves the next opening a search. */
  void close() throws SQLException {
    for (Connection reader : idleReaders) {
      requireAlive();
      reader.close();
    }
    requireAlive();
    writer.close();
  }

  /** Frees its memory, and writes nothing more. Work that is still in it fails. */
  void abandon() {
    if (lease != null) {
      lease.revoke();
    }
    try {
      engine.shutdownImmediately();
    } catch (RuntimeException e) {
      // H2 throws again whatever made it fail.
    }
  }
}
