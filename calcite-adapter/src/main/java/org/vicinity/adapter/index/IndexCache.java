package org.vicinity.adapter.index;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Values;
import org.vicinity.adapter.storage.Catalog;

/**
 * The indexes of one database. A statement always gets an index of exactly the rows that it sees:
 * cached, patched from a cached one, or built. The statement that wants the index does that work,
 * never the one that changed the rows: a source holds its reader's expressions, which may be slow
 * or fail. Safe to share among threads.
 */
public final class IndexCache {
  /** A correlated input makes an index for each outer row, and those must not crowd out others. */
  private static final int MAX_PARAMETERISED = 64;

  private static final int MAX_INDEXES = 512;

  /** Indexes also grow through writes and queries, so they are weighed again now and then. */
  private static final long WEIGHING_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private record Key(String digest, List<@Nullable Object> parameters, IndexRecipe<?> recipe) {}

  /** The index that a source last gave within one statement. */
  private record Lease(Key key, Generation generation, @Nullable Lineage lineage)
      implements Execution.Held {
    @Override
    public void release() {
      generation.release();
    }
  }

  private final long maxBytes;
  private final Map<Key, Lineage> lineages = new ConcurrentHashMap<>();
  private volatile long lastWeighedNanos = System.nanoTime();

  /** Past {@code maxBytes}, the indexes that were used longest ago are dropped. */
  public IndexCache(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /**
   * The index that a recipe makes of an input. It stays unchanged until the statement ends, or asks
   * the same source for a different index.
   */
  @SuppressWarnings("unchecked") // The key holds the recipe, and a recipe makes one class of index.
  public <I extends LiveIndex> I get(Input input, IndexRecipe<I> recipe, Execution execution) {
    Key key = new Key(input.source().digest(), Values.identity(input.parameters()), recipe);
    if (execution.held(input.source()) instanceof Lease held && held.key.equals(key)) {
      if (held.lineage != null) {
        held.lineage.countHit();
      }
      return (I) held.generation.index();
    }
    Lease lease =
        input.source().repeatable()
            ? shared(key, input, execution)
            : unshared(key, input, execution);
    execution.hold(input.source(), lease);
    return (I) lease.generation.index();
  }

  private Lease shared(Key key, Input input, Execution execution) {
    Lineage lineage = lineages.get(key);
    boolean isNew = lineage == null;
    if (lineage == null) {
      lineage = lineages.computeIfAbsent(key, unused -> new Lineage(input, key.recipe));
    }
    Lease lease = new Lease(key, lineage.lease(execution), lineage);
    if (isNew || System.nanoTime() - lastWeighedNanos > WEIGHING_INTERVAL_NANOS) {
      evict();
    }
    return lease;
  }

  private static Lease unshared(Key key, Input input, Execution execution) {
    Generation generation = new Generation(Lineage.build(input, key.recipe, execution), List.of());
    generation.lease();
    return new Lease(key, generation, null);
  }

  /** Drops the indexes on tables that are gone. It reads no row, so a commit can afford it. */
  public void keepOnlyThoseOn(Catalog catalog) {
    lineages.values().removeIf(lineage -> !lineage.input().isIn(catalog));
  }

  /** Drops every index. Statements that are using one keep it until they end. */
  public void clear() {
    lineages.clear();
  }

  /** Has the idle indexes take in the commits that a statement sees, at that statement's cost. */
  public void catchUp(Execution execution) {
    lineages.values().forEach(lineage -> lineage.catchUp(execution));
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
    for (Map.Entry<Key, Lineage> entry : lastUsedFirst()) {
      long size = entry.getValue().bytes();
      boolean isSurplus =
          !entry.getKey().parameters.isEmpty() && ++parameterised > MAX_PARAMETERISED;
      if (count > 0 && (isSurplus || count == MAX_INDEXES || bytes + size > maxBytes)) {
        lineages.remove(entry.getKey());
      } else {
        bytes += size;
        count++;
      }
    }
  }

  private List<Map.Entry<Key, Lineage>> lastUsedFirst() {
    // Ages are read once, since other threads change them during the sort.
    record Aged(Map.Entry<Key, Lineage> entry, long age) {}
    long now = System.nanoTime();
    return lineages.entrySet().stream()
        .map(entry -> new Aged(entry, now - entry.getValue().lastUsedNanos()))
        .sorted(Comparator.comparingLong(Aged::age))
        .map(Aged::entry)
        .toList();
  }
}
