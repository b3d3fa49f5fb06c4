package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.vicinity.udf.SqlState;

/** A database of tables and views, in memory or in one file. Thread-safe. */
public final class Store implements AutoCloseable {
  /** How long, in all, a transaction's first write waits for other transactions. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** How long closing waits for work in progress. */
  private static final Duration CLOSING_TIME = Duration.ofSeconds(5);

  final H2Database database;
  final Timeline timeline;
  final Committer committer;
  final WriteRoom room;
  final SegmentReader segments;

  private final Locks locks = new Locks();
  private final AtomicBoolean closed = new AtomicBoolean();

  private Store(H2Database database, boolean inMemory) {
    this.database = database;
    this.room = new WriteRoom(inMemory);
    this.segments = new SegmentReader(database);
    try {
      FileContents found = FileContents.read(database);
      timeline = new Timeline(found.contents());
      committer = new Committer(this);
      committer.discardLeftovers(found);
      committer.tidy();
    } catch (RuntimeException | Error e) {
      database.close();
      throw e;
    }
  }

  /** A new, empty database that lasts until it is closed. */
  public static Store inMemory() {
    return new Store(H2Database.inMemory(), true);
  }

  /**
   * Opens the database in {@link #fileOf}, creating it and its folders if need be. A file that
   * cannot be written, or whose disk is full, is opened for reading.
   */
  public static Store open(Path path) {
    return open(path, true, UnaryOperator.identity());
  }

  /** The same, but an existing file stays exactly as it is until something is written. */
  public static Store openToRead(Path path) {
    return open(path, false, UnaryOperator.identity());
  }

  /** Tests wrap the disk to make it fail. */
  static Store open(Path path, boolean toWrite, UnaryOperator<Disk> wrapper) {
    Path file = fileOf(path);
    Location location = Location.of(file);
    prepare(file);
    try {
      return new Store(
          H2Database.of(location, new DatabaseFile(location, file, wrapper), toWrite), false);
    } catch (IOException e) {
      throw location.explain(e);
    }
  }

  /**
   * The file that holds a database: its path, with {@code .mv.db} added if that is missing. It is
   * absolute and free of symbolic links, so that each database has one.
   */
  public static Path fileOf(Path path) {
    Path absolute = path.toAbsolutePath().normalize();
    String name = absolute.toString();
    return withoutLinks(
        name.endsWith(Location.SUFFIX) ? absolute : Path.of(name + Location.SUFFIX));
  }

  private static Path withoutLinks(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThereYet) {
      Path parent = path.getParent();
      return parent == null ? path : withoutLinks(parent).resolve(path.getFileName());
    }
  }

  private static void prepare(Path file) {
    String problem = null;
    if (Files.isDirectory(file)) {
      problem = "it is a folder";
    } else if (!file.toString().endsWith(Location.SUFFIX)) {
      problem = "a link leads to it, and its name does not end in " + Location.SUFFIX;
    } else if (File.separatorChar == '/' && file.toString().contains("\\")) {
      problem = "its path contains a backslash";
    } else {
      File folder = requireNonNull(file.getParent()).toFile();
      if (!folder.mkdirs() && !folder.isDirectory()) {
        problem = "the folder '" + folder + "' cannot be created";
      }
    }
    if (problem != null) {
      throw Location.of(file)
          .failure(SqlState.CANNOT_CONNECT, "cannot be opened: " + problem, null);
    }
  }

  /** One for each connection. */
  public Transaction newTransaction() {
    return newTransaction(PATIENCE);
  }

  Transaction newTransaction(Duration patience) {
    database.requireOpen();
    return new Transaction(this, locks.newOwner(), patience);
  }

  /** Throws unless rows can be read. A file that has failed is opened again first. */
  public void requireUsable() {
    database.read(h2 -> true);
  }

  /** Whether this database was in memory, and H2 has dropped it for lack of memory. */
  public boolean isLost() {
    return database.isLost();
  }

  /**
   * Transactions that are still open are rolled back. So is a commit that is still being written
   * after five seconds.
   */
  @Override
  public void close() {
    close(CLOSING_TIME);
  }

  void close(Duration limit) {
    if (!closed.compareAndSet(false, true)) {
      return;
    }
    try {
      Thread closing = new Thread(this::finish, "vicinity-close");
      closing.setDaemon(true);
      closing.start();
      Uninterruptibles.joinUninterruptibly(closing, limit);
    } finally {
      segments.forgetAll();
      database.close();
    }
  }

  private void finish() {
    committer.tidy();
    database.finish();
  }
}
