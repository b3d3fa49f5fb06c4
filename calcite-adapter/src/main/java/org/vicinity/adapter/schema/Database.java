package org.vicinity.adapter.schema;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.vicinity.adapter.cache.IndexCache;
import org.vicinity.adapter.cache.IndexStatus;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.HeapShares;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Snapshot;
import org.vicinity.storage.Store;
import org.vicinity.storage.StoredTable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** One open database, with all that its users in this JVM share: its storage and its indexes. */
public final class Database {
  private static final String MEMORY_PREFIX = "mem:";

  /** By name in memory, or by file. */
  private static final Map<Object, Database> OPEN = new HashMap<>();

  private final Object key;
  private final Store store;
  private final IndexCache indexes = new IndexCache(HeapShares.cacheBytes());
  private final Map<Class<?>, Object> companions = new ConcurrentHashMap<>();
  private int users;

  /** A statement's view of this database. */
  private record Reading(Snapshot snapshot, boolean isOwn) implements Execution.Held {
    @Override
    public void release() {
      if (isOwn) {
        snapshot.close();
      }
    }
  }

  private Database(Object key, Store store, int users) {
    this.key = key;
    this.store = store;
    this.users = users;
  }

  /** Opens {@code mem:}, {@code mem:NAME} or a path, or joins those who have it open. */
  public static Database acquire(String location, boolean toRead) {
    synchronized (OPEN) {
      Database database;
      if (location.equals(MEMORY_PREFIX)) {
        database = new Database(new Object(), Store.inMemory(), 0);
      } else if (isInMemory(location)) {
        OPEN.computeIfPresent(location, (name, known) -> known.store.isLost() ? null : known);
        // The JVM counts as a user, so that a pool which closes every connection loses no table.
        database = OPEN.computeIfAbsent(location, name -> new Database(name, Store.inMemory(), 1));
      } else {
        Path path = pathOf(location);
        database =
            OPEN.computeIfAbsent(
                Store.fileOf(path),
                file -> new Database(file, toRead ? Store.openToRead(path) : Store.open(path), 0));
      }
      database.users++;
      return database;
    }
  }

  public static boolean isInMemory(String location) {
    return location.startsWith(MEMORY_PREFIX);
  }

  private static Path pathOf(String location) {
    if (location.isBlank()) {
      throw new VicinityException(
          SqlState.CANNOT_CONNECT, "No database is named. Give a path, or mem: for one in memory");
    }
    try {
      return Path.of(location);
    } catch (InvalidPathException e) {
      throw new VicinityException(
          SqlState.CANNOT_CONNECT, "The database's path is not valid: " + e.getReason(), e);
    }
  }

  public void release() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(key);
        indexes.clear();
        store.close();
      }
    }
  }

  public Store store() {
    return store;
  }

  public IndexCache indexes() {
    return indexes;
  }

  /** The stored tables of a snapshot, by name. */
  public Map<String, SqlTable> tables(Snapshot snapshot) {
    Map<String, SqlTable> tables = new HashMap<>();
    for (StoredTable table : snapshot.catalog().tables()) {
      double rowCount = (double) snapshot.version(table).rowCount();
      tables.put(
          table.name(),
          new SqlTable(table.columns(), table.primaryKey(), rowCount, new StoredRows(this, table)));
    }
    return tables;
  }

  /**
   * The one object of a class that lives as long as this database is open, such as a cache of
   * plans.
   */
  public <T> T companion(Class<T> type, Supplier<T> create) {
    return type.cast(companions.computeIfAbsent(type, unused -> create.get()));
  }

  /** Starts a run that reads a snapshot, which the caller keeps open until the run is closed. */
  public Execution startReading(Snapshot snapshot, Control control) {
    Execution execution = new Execution(control);
    execution.hold(this, new Reading(snapshot, false));
    return execution;
  }

  /** What a run reads: the snapshot that it started with, or else the latest when it first asks. */
  Snapshot snapshot(Execution execution) {
    if (execution.held(this) instanceof Reading reading) {
      return reading.snapshot;
    }
    Snapshot latest = store.newTransaction().snapshot();
    execution.hold(this, new Reading(latest, true));
    return latest;
  }

  /** Drops the indexes on tables that the latest catalog lacks. */
  public void dropOrphanedIndexes(Catalog latest) {
    indexes.keepOnlyThoseOn(table -> isIn(table, latest));
  }

  /** The live indexes, once they have taken in the commits that a statement sees. */
  List<IndexStatus> indexStatuses(Execution execution) {
    Catalog catalog = snapshot(execution).catalog();
    indexes.catchUp(table -> isIn(table, catalog), execution);
    return indexes.statuses();
  }

  private static boolean isIn(VersionedTable table, Catalog catalog) {
    return table instanceof StoredRows stored && stored.isIn(catalog);
  }
}
