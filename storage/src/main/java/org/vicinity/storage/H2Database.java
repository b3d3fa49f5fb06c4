package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.h2.message.DbException;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * One H2 database, which outlasts H2's failures. A write that fails leaves nothing in the file, so
 * a new instance of H2 holds just what the last one had acknowledged. Snapshots and transactions,
 * which are kept outside H2, go on as if nothing had happened.
 */
final class H2Database {
  /** Work that returns something. It is run again if H2 fails under it. */
  interface Query<T> {
    T run(Connection h2) throws SQLException;
  }

  /** Work that returns nothing. It is run again if H2 fails under it. */
  interface Update {
    void run(Connection h2) throws SQLException;

    default Query<Boolean> asQuery() {
      return h2 -> {
        run(h2);
        return true;
      };
    }
  }

  enum State {
    WRITABLE,
    /** H2 leaves the file alone, by choice or since the disk is full. A write tries to end this. */
    READING,
    /** H2 is not running. The next use starts it, unless it held the database in memory. */
    FAILED,
    CLOSED
  }

  private record Running(H2Instance h2, State state) {}

  private final Location location;

  /** Null in memory. */
  private final @Nullable DatabaseFile file;

  /**
   * Held to write, and to start H2. Fair, so that small commits get their turn between the blocks
   * of a bulk load.
   */
  private final Lock writing = new ReentrantLock(true);

  private volatile @Nullable Running running;
  private volatile boolean closed;

  private H2Database(Location location, @Nullable DatabaseFile file) {
    this.location = location;
    this.file = file;
  }

  static H2Database inMemory() {
    H2Database database = new H2Database(Location.inMemory(), null);
    try {
      database.running = new Running(H2Instance.inMemory(), State.WRITABLE);
      return database;
    } catch (SQLException | IOException e) {
      throw database.location.explain(e);
    }
  }

  /** Takes over the file. Unless it is opened to write, it stays as it is until the first write. */
  static H2Database of(Location location, DatabaseFile file, boolean toWrite) {
    H2Database database = new H2Database(location, file);
    try {
      database.running =
          database.use(location::explainOpening, () -> start(file, toWrite || file.isEmpty()));
      return database;
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  private static Running start(DatabaseFile file, boolean toWrite)
      throws SQLException, IOException {
    if (!file.isWritable()) {
      return new Running(file.startReading(), State.READING);
    }
    if (!toWrite) {
      try {
        return new Running(file.startReading(), State.READING);
      } catch (SQLException | MVStoreException e) {
        // A crash may have left more to recover than memory holds. Any other fault recurs below.
      }
    }
    try {
      return new Running(file.startWriting(), State.WRITABLE);
    } catch (SQLException | IOException | DbException | MVStoreException e) {
      boolean isDiskFault = e instanceof IOException || file.hasWriteFailed();
      if (!isDiskFault || file.isEmpty()) {
        throw e;
      }
      return new Running(file.startReading(), State.READING);
    }
  }

  State state() {
    Running now = running;
    return closed ? State.CLOSED : now != null && now.h2.isAlive() ? now.state : State.FAILED;
  }

  /** Whether H2 has failed, and the rows went with it. */
  boolean isLost() {
    return file == null && state() == State.FAILED;
  }

  /** Runs queries on the latest committed rows. It waits for no writer, unless H2 has failed. */
  <T> T read(Query<T> query) {
    return read(query, location::explain);
  }

  /**
   * The same, for queries on one table's data. If they cannot make sense of it, that is {@link
   * Damage}.
   */
  <T> T readTable(StoredTable table, Query<T> query) {
    return read(query, failure -> location.explain(failure, table.name()));
  }

  /** The same, for queries on the catalog, without which the whole file is damaged. */
  <T> T readCatalog(Query<T> query) {
    return read(query, location::explainOpening);
  }

  private <T> T read(Query<T> query, Function<Exception, VicinityException> explainer) {
    return use(
        explainer,
        () -> {
          Running now = running;
          if (now != null) {
            try {
              return now.h2.read(query);
            } catch (SQLException | RuntimeException e) {
              if (now.h2.isAlive()) {
                throw e;
              }
            }
          }
          // No write can make this attempt fail too.
          return alone(() -> started().h2.read(query));
        });
  }

  /** Runs one H2 transaction. */
  <T> T write(Query<T> transaction) {
    return use(location::explain, () -> alone(() -> attempt(transaction, true)));
  }

  void update(Update transaction) {
    write(transaction.asQuery());
  }

  private <T> T attempt(Query<T> transaction, boolean isFirst) throws SQLException, IOException {
    H2Instance h2 = writable();
    try {
      return h2.write(transaction);
    } catch (SQLException | IOException | RuntimeException | Error e) {
      if (file == null || h2.isAlive()) {
        throw e;
      }
      boolean diskFailed = file.hasWriteFailed();
      stop();
      undo(file, e);
      if (isFirst && !diskFailed) {
        // H2 closes itself when any of its threads finds the heap full, whoever has filled it.
        return attempt(transaction, false);
      }
      throw e;
    }
  }

  private void undo(DatabaseFile file, Throwable failure) {
    try {
      file.undoUnfinished();
    } catch (IOException e) {
      e.addSuppressed(failure);
      throw location.failure(
          SqlState.IO_ERROR,
          "cannot be written: %s. The write has failed, but may yet take effect if the database is closed before its disk works again"
              .formatted(e.getMessage()),
          e);
    }
  }

  /** H2, started again if it has failed. */
  private Running started() throws SQLException, IOException {
    requireOpen();
    Running now = running;
    if (file != null && (now == null || !now.h2.isAlive())) {
      boolean toWrite = now == null || now.state == State.WRITABLE;
      stop();
      now = start(file, toWrite);
      running = now;
    }
    return requireNonNull(now);
  }

  private H2Instance writable() throws SQLException, IOException {
    requireWritable();
    Running now = started();
    if (file != null) {
      requireOwnership(file);
      if (now.state == State.READING) {
        file.requireRoom();
        stop();
        now = new Running(file.startWriting(), State.WRITABLE);
        running = now;
      }
    }
    return now.h2;
  }

  /** What H2 remembers of a file that another process has written is of no use, even to read. */
  private void requireOwnership(DatabaseFile file) throws IOException {
    try {
      file.requireOwnership();
    } catch (VicinityException e) {
      stop();
      throw e;
    }
  }

  private void stop() {
    Running now = running;
    running = null;
    if (now != null) {
      now.h2.abandon();
    }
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

  void requireWritable() {
    requireOpen();
    if (file != null && !file.isWritable()) {
      throw location.failure(SqlState.READ_ONLY, "is a read-only file", null);
    }
  }

  void requireOpen() {
    if (closed) {
      throw new VicinityException(SqlState.CONNECTION_CLOSED, "The database has been closed");
    }
    if (isLost()) {
      throw location.failure(
          SqlState.CONNECTION_LOST,
          "ran out of memory, and its tables are lost. Connect again for an empty one; a database file survives this",
          null);
    }
  }

  /** Waits for the write in progress, and lets H2 mark the file as closed in good order. */
  void finish() {
    exclusively(
        () -> {
          Running now = running;
          boolean isWritable = state() == State.WRITABLE;
          closed = true;
          try {
            if (now != null && isWritable) {
              if (file != null) {
                requireOwnership(file);
              }
              now.h2.close();
            }
          } catch (SQLException | IOException | RuntimeException e) {
            // Every commit is in the file already. The next opening recovers it, as after a crash.
          }
        });
  }

  /** Lets go of the file at once. A write that is still in progress fails, and leaves nothing. */
  void close() {
    closed = true;
    if (file != null) {
      file.close();
    }
    if (writing.tryLock()) {
      try {
        stop();
      } finally {
        writing.unlock();
      }
    }
  }

  private interface Work<T> {
    T run() throws SQLException, IOException;
  }

  private <T> T alone(Work<T> work) throws SQLException, IOException {
    writing.lock();
    try {
      return work.run();
    } finally {
      writing.unlock();
    }
  }

  private <T> T use(Function<Exception, VicinityException> explainer, Work<T> work) {
    // H2 gives up halfway on an interrupted thread, so the interrupt is kept for the caller.
    boolean interrupted = Thread.interrupted();
    try {
      requireOpen();
      return work.run();
    } catch (SQLException | IOException | DbException | MVStoreException e) {
      requireOpen();
      throw explainer.apply(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
