package org.vicinity.udf.memory;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The bytes that one statement holds, by estimate. A statement that holds little is never refused,
 * whatever others do. Thread-safe.
 */
public final class MemoryAccount {
  /** What any statement may hold, and how much it may grow between two looks at the heap. */
  public static final long STEP_BYTES = HeapRoom.maxBytes() / 256;

  private long heldBytes;

  /** What was held at the last look at the heap, or less if some has been freed since. */
  private long admittedBytes;

  /** Adds what the statement is about to keep, or throws {@link #exhausted}. */
  public void charge(long bytes) {
    if (!tryCharge(bytes)) {
      throw exhausted(null);
    }
  }

  /** As {@link #charge}, for a caller that has better advice to give. */
  public synchronized boolean tryCharge(long bytes) {
    long growth = heldBytes + bytes - admittedBytes;
    if (growth > STEP_BYTES) {
      if (!HeapRoom.admits(admittedBytes, growth)) {
        return false;
      }
      admittedBytes += growth;
    }
    heldBytes += bytes;
    return true;
  }

  /** Takes off what the statement has let go of. */
  public synchronized void credit(long bytes) {
    heldBytes -= bytes;
    admittedBytes = Math.min(admittedBytes, heldBytes);
  }

  /** The error for a statement that the heap cannot hold. */
  public static VicinityException exhausted(@Nullable Throwable cause) {
    return new VicinityException(
        SqlState.OUT_OF_MEMORY,
        ("The statement needs more memory than the heap of %d MB has left. Sort, group or store fewer"
                + " rows (lower k or radius, or add a LIMIT), or raise -Xmx")
            .formatted(HeapRoom.maxBytes() >> 20),
        cause);
  }
}
