package org.vicinity.udf.colocation;

import java.util.concurrent.atomic.AtomicLong;
import org.vicinity.udf.Budget;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Adds up what the threads of one task hold, and stops the task when that exceeds the budget. */
final class MemoryMeter {
  private final Budget budget;
  private final String what;
  private final String advice;
  private final AtomicLong held = new AtomicLong();

  MemoryMeter(Budget budget, String what, String advice) {
    this.budget = budget;
    this.what = what;
    this.advice = advice;
  }

  void hold(long bytes) {
    budget.requireBytes(held.addAndGet(bytes), what, advice);
  }

  void release(long bytes) {
    held.addAndGet(-bytes);
  }

  /** Stops the task now if these bytes, which it is sure to need later, exceed the budget. */
  void foresee(double bytes) {
    budget.requireBytes((long) bytes, what, advice);
  }

  /** Stops the task if it needs a longer array than Java can make, whatever the budget. */
  int arrayLength(long length) {
    if (length > Integer.MAX_VALUE - 8) {
      throw new VicinityException(SqlState.LIMIT_EXCEEDED, what + " is too large. " + advice);
    }
    return (int) length;
  }
}
