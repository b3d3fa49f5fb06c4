package org.vicinity.adapter.runtime;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Shares out the heap. Our operators ask a budget before they allocate, but Calcite's sorts, hash
 * joins and groups do not, so they are stopped when the heap is nearly full of live objects.
 */
public final class Heap {
  private static final Runtime RUNTIME = Runtime.getRuntime();
  private static final long MAX_BYTES = RUNTIME.maxMemory();

  /** Using more than this is worth a collection, to learn how much of it is live. */
  private static final long SUSPECT_BYTES = MAX_BYTES / 100 * 92;

  private static final long FULL_BYTES = MAX_BYTES / 100 * 85;

  private Heap() {}

  /** The most that one operator may hold. */
  public static long operatorBytes() {
    return MAX_BYTES / 3;
  }

  /** The most that a database's idle indexes may hold. */
  public static long cacheBytes() {
    return MAX_BYTES / 3;
  }

  static void requireRoom() {
    if (usedBytes() > SUSPECT_BYTES) {
      System.gc();
      if (usedBytes() > FULL_BYTES) {
        throw exhausted(null);
      }
    }
  }

  /** The error for a statement that the heap cannot hold. */
  public static VicinityException exhausted(@Nullable Throwable cause) {
    return new VicinityException(
        SqlState.OUT_OF_MEMORY,
        ("The statement needs more memory than the heap of %d MB has left. Sort, group or store fewer"
                + " rows (lower k or radius, or add a LIMIT), or raise -Xmx")
            .formatted(MAX_BYTES >> 20),
        cause);
  }

  private static long usedBytes() {
    return RUNTIME.totalMemory() - RUNTIME.freeMemory();
  }
}
