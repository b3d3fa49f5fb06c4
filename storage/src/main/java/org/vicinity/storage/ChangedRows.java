package org.vicinity.storage;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The keys of the rows that some commits have updated or deleted. Thread-safe. */
final class ChangedRows {
  private final Map<Long, LongSet> keysByHeap = new HashMap<>();

  synchronized void add(H2Table heap, List<RowChange> changes) {
    for (RowChange change : changes) {
      if (change.before() != null) {
        keysByHeap.computeIfAbsent(heap.id, id -> new LongOpenHashSet()).add(change.rowKey());
      }
    }
  }

  synchronized boolean includes(H2Table heap, long rowKey) {
    return keysByHeap.getOrDefault(heap.id, LongSet.of()).contains(rowKey);
  }
}
