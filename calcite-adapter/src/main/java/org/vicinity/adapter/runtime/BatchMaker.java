package org.vicinity.adapter.runtime;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * Makes batches in steps of unknown cost. It hands on what it has after a moment, so that a LIMIT
 * can stop it soon, and holds back a failure until the rows before that have been read.
 */
public abstract class BatchMaker implements Batches {
  /** What the values of one batch may take. */
  protected static final long MAX_BYTES = Math.min(1 << 20, MemoryAccount.STEP_BYTES / 4);

  private static final long MAX_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
  private static final int MAX_STEPS_BETWEEN_CLOCK_READS = 512;

  private final Control control;
  private @Nullable RuntimeException failure;

  protected BatchMaker(Execution execution) {
    control = execution.control();
  }

  protected abstract boolean isDone();

  /** Does one step, and returns whether the batch has room for another. */
  protected abstract boolean step();

  /** The rows of the steps that have ended since the last call. */
  protected abstract Batch flush();

  @Override
  public final @Nullable Batch next() {
    if (failure != null) {
      throw failure;
    }
    if (isDone()) {
      return null;
    }
    try {
      CurrentControl.during(control, this::fill);
    } catch (RuntimeException e) {
      failure = e;
    }
    return flush();
  }

  private boolean fill() {
    long start = System.nanoTime();
    for (int steps = 1;
        System.nanoTime() - start < MAX_NANOS || steps == 1;
        steps = Math.min(2 * steps, MAX_STEPS_BETWEEN_CLOCK_READS)) {
      for (int i = 0; i < steps; i++) {
        control.poll();
        if (!step() || isDone()) {
          return true;
        }
      }
    }
    return false;
  }
}
