package org.vicinity.adapter.storage;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A database of tables and views, in memory or in one file. Thread-safe. */
public final class Store implements AutoCloseable {
  /** How long, in all, a transaction's first write waits for other transactions. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** H2 would let two stores in one process share a file, each blind to the other's commits. */
  private static final Set<Path> OPEN_FILES = ConcurrentHashMap.newKeySet();

  final Database database;
  final Timeline timeline;
  final Committer committer;

  private final Locks locks = new Locks();
  private final @Nullable Path file;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Store(Location location, @Nullable Path file) {
    this.file = file;
    try {
      if (file != null && file.toFile().length() > 0) {
        FileCheck.run(location);
      }
      database = new Database(location);
    } catch (SQLException | MVStoreException e) {
      throw location.explain(e);
    }
    try {
      timeline = new Timeline(database.write(SystemTables::open));
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
    committer = new Committer(database, timeline);
  }

  /** A new, empty database that lasts until it is closed. */
  public static Store inMemory() {
    return new Store(Location.inMemory(), null);
  }

  /** Opens the database in {@link #fileOf}, creating it and its folders if need be. */
  public static Store open(Path path) {
    Path file = fileOf(path);
    prepare(file);
    if (!OPEN_FILES.add(file)) {
      throw new VicinityException(
          SqlState.CANNOT_CONNECT, Location.subject(file) + " is already open in this process");
    }
    try {
      return new Store(Location.of(file), file);
    } catch (RuntimeException | Error e) {
      OPEN_FILES.remove(file);
      throw e;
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
      throw new VicinityException(
          SqlState.CANNOT_CONNECT, Location.subject(file) + " cannot be opened: " + problem);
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

  /** Refuses more rows in memory when the heap is nearly full, since H2 would lose them all. */
  void requireRoom(StoredTable table) {
    if (file == null && heapInUse() > 0.85) {
      System.gc();
      if (heapInUse() > 0.75) {
        throw new VicinityException(
            SqlState.OUT_OF_MEMORY,
            ("Table '%s' does not fit in memory. Store fewer rows (lower k or radius, or add a"
                    + " LIMIT), use a database file, or raise -Xmx")
                .formatted(table.name()));
      }
    }
  }

  private static double heapInUse() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }

  /** Transactions that are still open are rolled back. */
  @Override
  public void close() {
    if (!closed.compareAndSet(false, true)) {
      return;
    }
    try {
      committer.tidy();
      database.close();
    } finally {
      if (file != null) {
        OPEN_FILES.remove(file);
      }
    }
  }
}
