package org.vicinity.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes the tasks that remove from H2 what no table needs any more. */
record Cleanups(H2Database database, SegmentReader reader) {
  List<Runnable> of(List<H2Table> heaps, List<Segment> segments) {
    List<Runnable> tasks = new ArrayList<>();
    // H2 holds on to what a transaction deletes, so each takes only so much.
    List<Segment> group = new ArrayList<>();
    long bytes = 0;
    for (Segment segment : segments) {
      if (heaps.contains(segment.heap)) {
        continue;
      }
      if (!group.isEmpty()
          && (bytes >= SegmentWriter.GROUP_BYTES || group.get(0).heap != segment.heap)) {
        tasks.add(deleting(group));
        group.clear();
        bytes = 0;
      }
      group.add(segment);
      bytes += segment.bytes();
    }
    if (!group.isEmpty()) {
      tasks.add(deleting(group));
    }
    heaps.forEach(heap -> tasks.add(dropping(heap.id)));
    return tasks;
  }

  List<Runnable> of(FileContents found) {
    List<Runnable> tasks = new ArrayList<>();
    found
        .unusedTables()
        .forEach(
            name ->
                tasks.add(
                    () -> database.update(h2 -> Sql.execute(h2, "DROP TABLE IF EXISTS " + name))));
    found
        .unlistedSegments()
        .forEach((heap, ids) -> ids.forEach(id -> tasks.add(deleting(heap, Set.of(id)))));
    return tasks;
  }

  private Runnable deleting(List<Segment> ofOneHeap) {
    return deleting(
        ofOneHeap.get(0).heap,
        ofOneHeap.stream().map(segment -> segment.id).collect(Collectors.toSet()));
  }

  private Runnable deleting(H2Table heap, Set<Long> segmentIds) {
    return () -> {
      reader.forget(heap.id, segmentIds::contains);
      database.update(
          h2 -> {
            for (long id : segmentIds) {
              heap.deleteColumns(h2, id);
            }
          });
    };
  }

  private Runnable dropping(long heapId) {
    return () -> {
      reader.forget(heapId, segment -> true);
      database.update(h2 -> H2Table.drop(h2, heapId));
    };
  }
}
