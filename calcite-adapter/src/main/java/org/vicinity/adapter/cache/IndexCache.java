package org.vicinity.adapter.cache;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.vicinity.adapter.runtime.Execution;

/**
 * Indexes that outlive their statements. A statement always gets an index of exactly the rows that
 * it sees: cached, patched from a cached one, or built. The statement that wants the index does
 * that work, never the one that changed the rows: a source holds its reader's expressions, which
 * may be slow or fail. Safe to share among threads.
 */
public final class IndexCache {
  /** A correlated input makes an index for each outer row, and those must not crowd out others. */
  private static final int MAX_PARAMETERISED = 64;

  private static final int MAX_INDEXES = 512;

  /** Indexes also grow through writes and queries, so they are weighed again now and then. */
  private static final long WEIGHING_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final long maxBytes;
  private final Map<IndexKey, Lineage> lineages = new ConcurrentHashMap<>();
  private volatile long lastWeighedNanos = System.nanoTime();

  /** Past {@code maxBytes}, the indexes that were used longest ago are dropped. */
  public IndexCache(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  Lease lease(IndexKey key, BoundSource input, Execution execution) {
    Lineage lineage = lineages.get(key);
    boolean isNew = lineage == null;
    if (lineage == null) {
      lineage = lineages.computeIfAbsent(key, unused -> new Lineage(input, key.recipe()));
    }
    Lease lease = new Lease(key, lineage.lease(input, execution), lineage);
    if (isNew || System.nanoTime() - lastWeighedNanos > WEIGHING_INTERVAL_NANOS) {
      evict();
    }
    return lease;
  }

  /** Drops the indexes on other tables. It reads no row, so a commit can afford it. */
  public void keepOnlyThoseOn(Predicate<VersionedTable> tables) {
    lineages.keySet().removeIf(key -> !key.tables().stream().allMatch(tables));
  }

  /** Drops every index. Statements that are using one keep it until they end. */
  public void clear() {
    lineages.clear();
  }

  /** Has the idle indexes on some tables take in the commits that a statement sees, at its cost. */
  public void catchUp(Predicate<VersionedTable> tables, Execution execution) {
    lineages.forEach(
        (key, lineage) -> {
          if (key.tables().stream().allMatch(tables)) {
            lineage.catchUp(execution);
          }
        });
  }

  /** The live indexes, the last used first. */
  public List<IndexStatus> statuses() {
    return lastUsedFirst().stream().flatMap(entry -> entry.getValue().status().stream()).toList();
  }

  /** Keeps the last used index whatever its size, and then as many others as fit. */
  private void evict() {
    lastWeighedNanos = System.nanoTime();
    long bytes = 0;
    int count = 0;
    int parameterised = 0;
    for (Map.Entry<IndexKey, Lineage> entry : lastUsedFirst()) {
      long size = entry.getValue().bytes();
      boolean isSurplus =
          !entry.getKey().parameters().isEmpty() && ++parameterised > MAX_PARAMETERISED;
      if (count > 0 && (isSurplus || count == MAX_INDEXES || bytes + size > maxBytes)) {
        lineages.remove(entry.getKey());
      } else {
        bytes += size;
        count++;
      }
    }
  }

  private List<Map.Entry<IndexKey, Lineage>> lastUsedFirst() {
    // Ages are read once, since other threads change them during the sort.
    record Aged(Map.Entry<IndexKey, Lineage> entry, long age) {}
    long now = System.nanoTime();
    return lineages.entrySet().stream()
        .map(entry -> new Aged(entry, now - entry.getValue().lastUsedNanos()))
        .sorted(Comparator.comparingLong(Aged::age))
        .map(Aged::entry)
        .toList();
  }
}
