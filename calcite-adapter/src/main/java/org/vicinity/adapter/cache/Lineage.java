package org.vicinity.adapter.cache;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.scan.FilteredScan;
import org.vicinity.storage.RowChange;
import org.vicinity.storage.TableVersion;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * One cached index through time. It usually has one generation, which changes in place to suit
 * whichever table version is asked for: forwards after a write, backwards after a rollback. A
 * second generation is copied only when the first is being read.
 */
final class Lineage {
  /** Changes to more than this share of the table are slower to take in than a rebuild is. */
  private static final int REBUILD_ABOVE_ONE_IN = 8;

  private static final int ALWAYS_PATCH_UP_TO = 256;
  private static final int MAX_IDLE_GENERATIONS = 2;
  private static final long LOCK_POLL_MILLIS = 20;

  private final BoundSource input;
  private final IndexRecipe<?> recipe;
  private final ReentrantLock lock = new ReentrantLock();

  /** The last used comes first. */
  private final List<Generation> generations = new CopyOnWriteArrayList<>();

  private final AtomicLong builds = new AtomicLong();
  private final AtomicLong updates = new AtomicLong();
  private final LongAdder hits = new LongAdder();
  private volatile long lastUsedNanos = System.nanoTime();

  Lineage(BoundSource input, IndexRecipe<?> recipe) {
    this.input = input;
    this.recipe = recipe;
  }

  /** Leases an index of exactly the rows that this statement sees. A build reads them its way. */
  Generation lease(BoundSource asked, Execution execution) {
    List<Object> wanted = asked.versions(execution);
    lock(execution.control());
    try {
      Generation generation = reach(wanted, execution, /* mayCopy= */ true);
      if (generation == null) {
        generations.removeIf(old -> old.isIdle() && !worthKeepingBeside(old, wanted));
        generation = new Generation(asked.build(recipe, execution), wanted);
        builds.incrementAndGet();
      } else {
        hits.increment();
      }
      generation.lease();
      promote(generation);
      lastUsedNanos = System.nanoTime();
      return generation;
    } finally {
      lock.unlock();
    }
  }

  /** Follows the commits that a statement sees, unless that means waiting, copying or building. */
  void catchUp(Execution execution) {
    if (generations.isEmpty() || !lock.tryLock()) {
      return;
    }
    try {
      List<Object> latest = input.versions(execution);
      if (!isCommitted(latest)) {
        return;
      }
      Generation current = reach(latest, execution, /* mayCopy= */ false);
      if (current != null || input.source().selection() == null) {
        generations.removeIf(other -> other.isIdle() && !other.versions().equals(latest));
      } else {
        generations.removeIf(other -> other.isIdle() && generations.size() == 1);
      }
    } finally {
      lock.unlock();
    }
  }

  /** A generation at the wanted versions, found or patched; null if it has to be built. */
  private @Nullable Generation reach(List<Object> wanted, Execution execution, boolean mayCopy) {
    for (Generation generation : generations) {
      if (generation.versions().equals(wanted)) {
        return generation;
      }
    }
    FilteredScan selection = input.source().selection();
    if (selection == null || !(wanted.get(0) instanceof TableVersion target)) {
      return null;
    }
    List<Generation> idleFirst = new ArrayList<>(generations);
    idleFirst.sort(Comparator.comparing(generation -> !generation.isIdle()));
    for (Generation from : idleFirst) {
      boolean inPlace = from.isIdle() && !worthKeepingBeside(from, wanted);
      if (!inPlace && !mayCopy) {
        continue;
      }
      Optional<List<List<RowChange>>> writes = storedVersion(from).writesTo(target);
      Generation reached =
          writes.isEmpty() ? null : patch(from, inPlace, writes.get(), selection, execution);
      if (reached != null) {
        reached.movedTo(wanted);
        promote(reached);
        return reached;
      }
    }
    return null;
  }

  /** An index that could not find its way back is not handed over to a transaction's own writes. */
  private static boolean worthKeepingBeside(Generation generation, List<Object> wanted) {
    return !generation.index().isReversible()
        && isCommitted(generation.versions())
        && !isCommitted(wanted);
  }

  private static boolean isCommitted(List<Object> versions) {
    return versions.stream()
        .allMatch(version -> !(version instanceof TableVersion stored) || stored.isCommitted());
  }

  /** Only our own tables can list their changes. */
  private static TableVersion storedVersion(Generation generation) {
    return (TableVersion) generation.versions().get(0);
  }

  private @Nullable Generation patch(
      Generation from,
      boolean inPlace,
      List<List<RowChange>> writes,
      FilteredScan selection,
      Execution execution) {
    try {
      Delta delta =
          new Delta(
              Iterables.concat(writes), selection, execution.withParameters(input.parameters()));
      if (delta.size()
          > Math.max(ALWAYS_PATCH_UP_TO, storedVersion(from).rowCount() / REBUILD_ABOVE_ONE_IN)) {
        return null;
      }
      if (inPlace) {
        // Until the patch succeeds, the index reflects no version at all.
        generations.remove(from);
      }
      Generation target = inPlace ? from : new Generation(from.index().copy(), from.versions());
      if (delta.size() > 0) {
        if (!target.index().apply(delta, execution.budget())) {
          return null;
        }
        updates.addAndGet(writes.size());
      }
      return target;
    } catch (RuntimeException | StackOverflowError e) {
      execution.control().poll();
      // A changed row is bad, or breaks an expression. The rebuild reports it, to whoever asks.
      return null;
    }
  }

  private void promote(Generation generation) {
    if (generations.indexOf(generation) != 0) {
      generations.remove(generation);
      generations.add(0, generation);
      generations.stream()
          .filter(Generation::isIdle)
          .skip(MAX_IDLE_GENERATIONS)
          .toList()
          .forEach(generations::remove);
    }
  }

  private void lock(Control control) {
    try {
      while (!lock.tryLock() && !lock.tryLock(LOCK_POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        control.poll();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new VicinityException(SqlState.CANCELLED, "The statement was interrupted", e);
    }
  }

  void countHit() {
    hits.increment();
  }

  long lastUsedNanos() {
    return lastUsedNanos;
  }

  /** The heap held, measured afresh unless the index is being built or changed just now. */
  long bytes() {
    if (lock.tryLock()) {
      try {
        generations.forEach(Generation::measure);
      } finally {
        lock.unlock();
      }
    }
    return generations.stream().mapToLong(Generation::bytes).sum();
  }

  /** Empty if no index is alive. */
  Optional<IndexStatus> status() {
    long bytes = bytes();
    return generations.stream()
        .findFirst()
        .map(
            latest ->
                new IndexStatus(
                    recipe.kind(),
                    input.source().description(),
                    latest.rows(),
                    bytes,
                    builds.get(),
                    updates.get(),
                    hits.sum(),
                    latest.detail()));
  }
}
