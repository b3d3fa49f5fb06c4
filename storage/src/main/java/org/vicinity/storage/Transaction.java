package org.vicinity.storage;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * One connection's transactions, one after another. One thread uses it at a time.
 *
 * <p>Until its first write, each snapshot shows the latest committed state. From then on, each
 * shows the state that the first write saw, with the transaction's own changes.
 */
public final class Transaction {
  private final Store store;
  private final Locks.Owner locks;
  private final Duration patience;

  /** Null until the first write. */
  private @Nullable Draft draft;

  /** Within a group of writes, buffered rows stay put, since moving them could not be undone. */
  private boolean grouped;

  Transaction(Store store, Locks.Owner locks, Duration patience) {
    this.store = store;
    this.locks = locks;
    this.patience = patience;
  }

  /** The caller closes it. It stays valid across later writes, commits and rollbacks. */
  public Snapshot snapshot() {
    store.database.requireOpen();
    if (draft != null) {
      return new MomentSnapshot(store, store.timeline.hold(draft.base), draft.contents);
    }
    Timeline.Moment latest = store.timeline.holdLatest();
    return new MomentSnapshot(store, latest, latest.contents);
  }

  /** The catalog that a snapshot taken now would have. */
  public Catalog catalog() {
    return (draft == null ? store.timeline.latest() : draft.contents).catalog();
  }

  /**
   * Runs a statement. If it throws, nothing of it remains, and the transaction lives on.
   *
   * <p>If the transaction's first write conflicts with another transaction, it waits for that to
   * end and is run again on a fresh state. A later write fails with {@link
   * SqlState#WRITE_CONFLICT}.
   */
  public <T extends @Nullable Object> T write(Function<Writer, T> statement) {
    return write(() -> {}, statement);
  }

  /** The same, but while it waits it calls {@code stopCheck}, which may throw to end the wait. */
  public <T extends @Nullable Object> T write(Runnable stopCheck, Function<Writer, T> statement) {
    store.database.requireWritable();
    return draft == null ? writeFirst(statement, stopCheck) : writeMore(draft, statement);
  }

  private <T extends @Nullable Object> T writeFirst(
      Function<Writer, T> statement, Runnable stopCheck) {
    long waited = 0;
    try {
      while (true) {
        Draft attempt = store.timeline.startDraft();
        StatementWriter writer = new StatementWriter(store, attempt, locks);
        try {
          T result = writer.run(statement);
          draft = attempt.hasWrites() ? attempt : null;
          return result;
        } catch (RuntimeException e) {
          Conflict conflict = writer.locks.conflict().orElseThrow(() -> e);
          // The locks are kept, so the next attempt cannot lose the same race.
          waited += await(conflict, patience.toNanos() - waited, stopCheck);
        } finally {
          if (draft == null) {
            store.timeline.end(attempt);
          }
        }
      }
    } finally {
      if (draft == null) {
        locks.unlockAll();
        store.committer.tidy();
      }
    }
  }

  /** Waits for the other party to a conflict, and returns how many nanoseconds to charge for it. */
  private long await(Conflict conflict, long nanos, Runnable stopCheck) {
    long start = System.nanoTime();
    try {
      if (nanos <= 0 || !locks.await(conflict.awaited, start + nanos, stopCheck)) {
        throw conflict;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new VicinityException(
          SqlState.CANCELLED,
          "The statement was interrupted while it waited for another transaction",
          e);
    }
    // Each attempt costs something, so that their number is bounded too.
    return Math.max(System.nanoTime() - start, patience.toNanos() / 1000);
  }

  private <T extends @Nullable Object> T writeMore(Draft current, Function<Writer, T> statement) {
    if (!grouped) {
      unbuffer(current);
    }
    StatementWriter writer = new StatementWriter(store, current, locks);
    try {
      return writer.run(statement);
    } catch (RuntimeException | Error e) {
      writer.locks.unlock();
      throw e;
    }
  }

  private void unbuffer(Draft current) {
    for (TableState state : current.contents.tables().values()) {
      if (state.bufferedWeight() >= Segment.FULL_WEIGHT) {
        // A step of its own, so that row keys do not change under a statement.
        new StatementWriter(store, current, locks).run(writer -> writer.unbuffer(state.heap()));
      }
    }
  }

  /**
   * Runs several {@link #write}s. If one throws, nothing of any remains, and the transaction lives
   * on.
   */
  public <T> T allOrNothing(Supplier<T> writes) {
    Draft current = draft;
    if (current == null) {
      try {
        return writes.get();
      } catch (RuntimeException | Error e) {
        rollback();
        throw e;
      }
    }
    return writeMore(
        current,
        outer -> {
          grouped = true;
          try {
            return writes.get();
          } finally {
            grouped = false;
          }
        });
  }

  public boolean hasWrites() {
    return draft != null;
  }

  /** Makes the writes durable and visible, all or none. If it throws, they are rolled back. */
  public void commit() {
    end(store.committer::commit);
  }

  public void rollback() {
    end(ended -> store.committer.discard(ended.heaps, ended.segments));
  }

  private void end(Consumer<Draft> ending) {
    Draft ended = draft;
    if (ended == null) {
      return;
    }
    draft = null;
    try {
      ending.accept(ended);
    } finally {
      store.timeline.end(ended);
      locks.unlockAll();
      store.committer.tidy();
    }
  }
}
