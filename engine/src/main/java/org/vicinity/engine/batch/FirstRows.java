package org.vicinity.engine.batch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.memory.Charge;
import org.vicinity.udf.memory.MemoryAccount;

/** A stream whose first batches can be looked at before it is read. */
final class FirstRows implements Batches {
  private static final long MAX_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final Batches input;
  private final Deque<Batch> peeked = new ArrayDeque<>();

  private @Nullable RuntimeException failure;

  FirstRows(Batches input) {
    this.input = input;
  }

  /**
   * Returns whether the stream has ended. It gives up on many rows, and on those that trickle in,
   * since a LIMIT may need only the first.
   */
  boolean readAllIfFew(int maxRows, Charge charge) {
    long rows = 0;
    long bytes = 0;
    long start = 0;
    for (Batch batch = peek(); batch != null; batch = peek()) {
      start = rows == 0 ? System.nanoTime() : start;
      peeked.add(batch);
      rows += batch.size();
      bytes += Footprint.ofBatch(batch);
      charge.add(Footprint.ofBatch(batch));
      if (rows > maxRows
          || bytes > MemoryAccount.STEP_BYTES
          || System.nanoTime() - start > MAX_NANOS) {
        return false;
      }
    }
    return failure == null;
  }

  /** A failure waits for its turn, which a LIMIT may keep from coming. */
  private @Nullable Batch peek() {
    try {
      return input.next();
    } catch (RuntimeException e) {
      failure = e;
      return null;
    }
  }

  List<Batch> peeked() {
    return List.copyOf(peeked);
  }

  @Override
  public @Nullable Batch next() {
    if (peeked.isEmpty() && failure != null) {
      throw failure;
    }
    return peeked.isEmpty() ? input.next() : peeked.remove();
  }

  @Override
  public void close() {
    input.close();
  }
}
