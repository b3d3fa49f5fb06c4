package org.vicinity.udf;

import java.util.function.LongPredicate;

/**
 * What one query may spend: long loops {@link #poll} it, and work whose size depends on an argument
 * asks {@link #requireBytes} before it allocates. Safe to share among threads.
 */
public final class Budget {
  private static final long MEGABYTE = 1 << 20;

  private final long maxBytes;
  private final Runnable stopCheck;
  private final LongPredicate heapAdmits;

  /** The most that any operator has asked for. */
  private volatile long peakBytes;

  /**
   * Creates a budget.
   *
   * @param maxBytes the most working memory that one operator may hold
   * @param stopCheck throws once the query is cancelled or out of time
   */
  public Budget(long maxBytes, Runnable stopCheck) {
    this(maxBytes, stopCheck, growth -> true);
  }

  /**
   * Creates a budget for a query that shares the heap with others.
   *
   * @param heapAdmits whether the query may take this many bytes more; one thread asks at a time
   */
  public Budget(long maxBytes, Runnable stopCheck, LongPredicate heapAdmits) {
    this.maxBytes = maxBytes;
    this.stopCheck = stopCheck;
    this.heapAdmits = heapAdmits;
  }

  /** Never stops a query, and allows it a third of the heap. */
  public static Budget standard() {
    return new Budget(Runtime.getRuntime().maxMemory() / 3, () -> {});
  }

  public long maxBytes() {
    return maxBytes;
  }

  /** Throws if the query must stop. Costs about a clock read, so poll every few thousand steps. */
  public void poll() {
    stopCheck.run();
  }

  /**
   * Refuses work that would hold more than the budget.
   *
   * @param bytes all that the operator would hold, not the increase
   * @param what the thing that is too large, such as "The list of triangles"
   * @param advice a sentence that names the argument to change
   */
  public void requireBytes(long bytes, String what, String advice) {
    if (bytes > maxBytes) {
      throw new VicinityException(
          SqlState.OUT_OF_MEMORY,
          "%s needs more than the memory budget of %s MB. %s"
              .formatted(what, maxBytes / MEGABYTE, advice));
    }
    if (bytes > peakBytes && !raisePeak(bytes)) {
      throw new VicinityException(
          SqlState.OUT_OF_MEMORY,
          "%s needs more memory than the heap has left. %s".formatted(what, advice));
    }
  }

  private synchronized boolean raisePeak(long bytes) {
    if (bytes > peakBytes && heapAdmits.test(bytes - peakBytes)) {
      peakBytes = bytes;
    }
    return bytes <= peakBytes;
  }
}
