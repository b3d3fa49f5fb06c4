package org.vicinity.adapter.cache;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An index, and the table versions that it reflects. While a statement has it on lease it does not
 * change. Leases are taken, and versions change, only under the lock of its {@link Lineage}.
 */
final class Generation {
  private final LiveIndex index;
  private final AtomicInteger leases = new AtomicInteger();
  private List<Object> versions;

  // Read without the lock, while the index may be changing.
  private volatile long rows;
  private volatile long bytes;
  private volatile String detail = "";

  Generation(LiveIndex index, List<Object> versions) {
    this.index = index;
    this.versions = versions;
    measure();
  }

  LiveIndex index() {
    return index;
  }

  List<Object> versions() {
    return versions;
  }

  void movedTo(List<Object> target) {
    versions = target;
    measure();
  }

  boolean isIdle() {
    return leases.get() == 0;
  }

  void lease() {
    leases.incrementAndGet();
  }

  void release() {
    leases.decrementAndGet();
  }

  /** Call under the lock. Queries can make an index grow, so its size is asked again. */
  void measure() {
    rows = index.rows();
    bytes = index.bytes();
    detail = index.detail();
  }

  long rows() {
    return rows;
  }

  long bytes() {
    return bytes;
  }

  String detail() {
    return detail;
  }
}
