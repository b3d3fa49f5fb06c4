package org.vicinity.adapter.runtime;

import org.vicinity.udf.memory.HeapRoom;

/** The shares of the heap that operators and cached indexes may take, however empty it is. */
public final class HeapShares {
  private HeapShares() {}

  /** The most that one operator may hold. */
  public static long operatorBytes() {
    return HeapRoom.maxBytes() / 3;
  }

  /** The most that a database's idle indexes may hold. */
  public static long cacheBytes() {
    return HeapRoom.maxBytes() / 3;
  }
}
