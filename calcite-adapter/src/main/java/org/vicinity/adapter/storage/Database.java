package org.vicinity.adapter.storage;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.h2.mvstore.MVStoreException;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The connections to one H2 database: one that writes, and as many as there are readers at once.
 */
final class Database {
  /** Work that returns something. */
  interface Query<T> {
    T run(Connection h2) throws SQLException;
  }

  /** Work that returns nothing. */
  interface Update {
    void run(Connection h2) throws SQLException;
  }

  /**
   * Every commit is written at once. Dead chunks are reused at once too, which is safe because
   * writes reach the disk in order. Statistics are needless, since each query names its index.
   */
  private static final String WRITER_SETTINGS =
      ";WRITE_DELAY=0;RETENTION_TIME=0;ANALYZE_AUTO=0;OPTIMIZE_REUSE_RESULTS=0;QUERY_CACHE_SIZE=64;AUTOCOMMIT=OFF";

  private static final String READER_SETTINGS = ";IFEXISTS=TRUE;LAZY_QUERY_EXECUTION=TRUE";

  private final Location location;
  private final Connection writer;
  private final FileKeeper fileKeeper;
  private final Deque<Connection> idleReaders = new ConcurrentLinkedDeque<>();

  /** Fair, so that small commits get their turn between the blocks of a bulk load. */
  private final Lock writing = new ReentrantLock(true);

  /** Shared by all work in H2, and taken exclusively to close it. */
  private final ReadWriteLock inUse = new ReentrantReadWriteLock();

  private volatile boolean closed;

  Database(Location location) throws SQLException {
    this.location = location;
    this.writer = location.connect(WRITER_SETTINGS);
    this.fileKeeper = new FileKeeper(writer);
  }

  /** Runs queries on the latest committed rows, without waiting for any writer. */
  <T> T read(Query<T> query) {
    return use(
        () -> {
          Connection idle = idleReaders.poll();
          Connection reader = idle != null ? idle : location.connect(READER_SETTINGS);
          try {
            return fileKeeper.keepingChunks(reader, query);
          } finally {
            idleReaders.push(reader);
          }
        });
  }

  /** Runs one H2 transaction. */
  <T> T write(Query<T> transaction) {
    writing.lock();
    try {
      return use(
          () -> {
            fileKeeper.beforeWrite();
            try {
              T result = transaction.run(writer);
              writer.commit();

              return result;
            } catch (SQLException | RuntimeException | Error e) {
              rollBackAfter(e);
              throw e;
            }
          });
    } finally {
      writing.unlock();
    }
  }

  private void rollBackAfter(Throwable failure) {
    try {
      writer.rollback();
    } catch (SQLException e) {
      failure.addSuppressed(e);
    }
  }

  void update(Update transaction) {
    write(
        h2 -> {
          transaction.run(h2);
          return true;
        });
  }

  /** Runs work during which nobody else writes. */
  void exclusively(Runnable work) {
    writing.lock();
    try {
      work.run();
    } finally {
      writing.unlock();
    }
  }

  void requireOpen() {
    if (closed) {
      throw new VicinityException(SqlState.CONNECTION_CLOSED, "The database has been closed");
    }
  }

  /** Waits for the work in progress. */
  void close() {
    inUse.writeLock().lock();
    try {
      if (!closed) {
        use(
            () -> {
              closed = true;
              try (writer) {
                for (Connection reader : idleReaders) {
                  reader.close();
                }
              }
              return true;
            });
      }
    } finally {
      inUse.writeLock().unlock();
    }
  }

  private interface Work<T> {
    T run() throws SQLException;
  }

  private <T> T use(Work<T> work) {
    // H2 gives up halfway on an interrupted thread, so the interrupt is kept for the caller.
    boolean interrupted = Thread.interrupted();
    inUse.readLock().lock();
    try {
      requireOpen();
      return work.run();
    } catch (SQLException | MVStoreException e) {
      throw location.explain(e);
    } finally {
      inUse.readLock().unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
