package org.vicinity.udf.colocation;

import java.util.concurrent.atomic.AtomicLong;
import org.vicinity.udf.Budget;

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

  /** Stops the task if it is bound to hold this much, or to need an array that Java cannot make. */
  void foresee(double bytes, long arrayLength) {
    boolean possible = arrayLength < Integer.MAX_VALUE - 8;
    budget.requireBytes(possible ? (long) bytes : Long.MAX_VALUE, what, advice);
  }
}
