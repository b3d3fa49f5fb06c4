package org.vicinity.benchmarks;

import com.sun.management.GarbageCollectionNotificationInfo;
import com.sun.management.GcInfo;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/** Follows the heap's use, which peaks just before each collection. */
final class HeapWatch {
  private final AtomicLong peak = new AtomicLong();
  private final AtomicLong surviving = new AtomicLong();

  private HeapWatch() {}

  /** Collects the garbage, and watches from then on. */
  static HeapWatch start() {
    HeapWatch watch = new HeapWatch();
    watch.surviving.set(liveBytes());
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      ((NotificationEmitter) collector)
          .addNotificationListener(
              (notification, unused) -> watch.collected(notification), null, null);
    }
    return watch;
  }

  /** The heap that an object holds, measured as the growth in what survives a full collection. */
  static long bytesHeldBy(Callable<?> build) throws Exception {
    long before = liveBytes();
    Object built = build.call();
    try {
      return liveBytes() - before;
    } finally {
      Reference.reachabilityFence(built);
    }
  }

  /** Counts the use now, and what would survive a collection. */
  void sample() {
    peak.accumulateAndGet(usedBytes(), Math::max);
    surviving.accumulateAndGet(liveBytes(), Math::max);
  }

  long peakBytes() {
    return peak.get();
  }

  long survivingBytes() {
    return surviving.get();
  }

  private void collected(Notification notification) {
    GcInfo collection =
        GarbageCollectionNotificationInfo.from((CompositeData) notification.getUserData())
            .getGcInfo();
    peak.accumulateAndGet(inHeap(collection.getMemoryUsageBeforeGc()), Math::max);
    surviving.accumulateAndGet(inHeap(collection.getMemoryUsageAfterGc()), Math::max);
  }

  private static long inHeap(Map<String, MemoryUsage> usageByPool) {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> Objects.requireNonNull(usageByPool.get(pool.getName())).getUsed())
        .sum();
  }

  private static long liveBytes() {
    System.gc();
    return usedBytes();
  }

  private static long usedBytes() {
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
