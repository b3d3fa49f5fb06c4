package org.vicinity.udf.memory;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells whether the heap has room for more. Estimates of size decide only who is asked to stop, and
 * when to look. The live objects after a collection decide whether anyone must.
 *
 * <p>A large holder is stopped earlier than a small one, so that others can still work while it
 * grows to its limit.
 */
public final class HeapRoom {
  private static final Runtime RUNTIME = Runtime.getRuntime();
  private static final long MAX_BYTES = RUNTIME.maxMemory();

  private static final long LARGE_HOLDER_BYTES = MAX_BYTES / 8;
  private static final long LIMIT_FOR_LARGE_HOLDERS = MAX_BYTES / 100 * 75;
  private static final long LIMIT_FOR_SMALL_HOLDERS = MAX_BYTES / 100 * 85;

  /** How many times its estimate an object may really take. */
  private static final int UNDERESTIMATE = 3;

  /** All growth that was ever announced. */
  private static final AtomicLong announced = new AtomicLong();

  /** What a collection found. It expires, since the rest of the program announces nothing. */
  private record Census(long liveBytes, long announcedBytes, long expiryNanos) {}

  private static Census latest = new Census(MAX_BYTES, 0, System.nanoTime());

  private HeapRoom() {}

  public static long maxBytes() {
    return MAX_BYTES;
  }

  /**
   * Whether a holder may take {@code growthBytes} more. Costs next to nothing unless the heap,
   * garbage included, is nearly full.
   */
  public static boolean admits(long heldBytes, long growthBytes) {
    long limit = heldBytes < LARGE_HOLDER_BYTES ? LIMIT_FOR_SMALL_HOLDERS : LIMIT_FOR_LARGE_HOLDERS;
    announced.addAndGet(growthBytes);
    return usedBytes() + growthBytes <= limit || staysBelow(limit, growthBytes);
  }

  private static synchronized boolean staysBelow(long limit, long growthBytes) {
    long start = System.nanoTime();
    long atMost = latest.liveBytes + UNDERESTIMATE * (announced.get() - latest.announcedBytes);
    if (atMost <= limit && start - latest.expiryNanos < 0) {
      return true;
    }
    System.gc();
    long now = System.nanoTime();
    // Collections for expiry alone then take at most a tenth of the time.
    long lifeNanos = Math.max(TimeUnit.SECONDS.toNanos(1), 10 * (now - start));
    latest = new Census(usedBytes(), announced.get() - growthBytes, now + lifeNanos);
    return latest.liveBytes + growthBytes <= limit;
  }

  private static long usedBytes() {
    return RUNTIME.totalMemory() - RUNTIME.freeMemory();
  }
}
