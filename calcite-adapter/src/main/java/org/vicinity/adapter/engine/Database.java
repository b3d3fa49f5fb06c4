package org.vicinity.adapter.engine;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.vicinity.adapter.index.IndexCache;
import org.vicinity.adapter.runtime.Heap;
import org.vicinity.adapter.storage.Store;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** One database, with all that its sessions share: storage, indexes and plans. */
final class Database {
  private static final String MEMORY_PREFIX = "mem:";

  /** By name in memory, or by file. */
  private static final Map<Object, Database> OPEN = new HashMap<>();

  private final Object key;
  private final Store store;
  private final IndexCache indexes = new IndexCache(Heap.cacheBytes());
  private final StatementCache statements = new StatementCache();
  private int users;

  private Database(Object key, Store store, int users) {
    this.key = key;
    this.store = store;
    this.users = users;
  }

  /** Opens {@code mem:}, {@code mem:NAME} or a path, or joins those who have it open. */
  static Database acquire(String location, boolean toRead) {
    synchronized (OPEN) {
      Database database;
      if (location.equals(MEMORY_PREFIX)) {
        database = new Database(new Object(), Store.inMemory(), 0);
      } else if (location.startsWith(MEMORY_PREFIX)) {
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

  void release() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(key);
        indexes.clear();
        store.close();
      }
    }
  }

  Store store() {
    return store;
  }

  IndexCache indexes() {
    return indexes;
  }

  StatementCache statements() {
    return statements;
  }
}
