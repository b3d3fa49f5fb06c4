package org.vicinity.storage;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.LongVector;

/** Hands out the row keys and segment ids of one heap, and knows which segments await a commit. */
final class RowKeys {
  private final Set<Segment> uncommitted = new LinkedHashSet<>();
  private long nextKey;
  private long nextSegmentId = 1;

  /** For a heap that was found in the file. */
  synchronized void resume(long firstFreeKey, long lastSegmentId) {
    nextKey = firstFreeKey;
    nextSegmentId = lastSegmentId + 1;
  }

  /** Returns the first of some consecutive new keys. */
  synchronized long take(int count) {
    nextKey += count;
    return nextKey - count;
  }

  synchronized long takeSegmentId() {
    return nextSegmentId++;
  }

  /**
   * Gives rows new keys. The segment is listed in the same step, so that no fold can span them, and
   * is locked before others can find it.
   */
  synchronized Segment startSegment(H2Table heap, Batch rows, Consumer<Segment> lock) {
    Segment segment =
        Segment.of(heap, rows.beside(LongVector.counting(take(rows.size()), rows.size())));
    lock.accept(segment);
    uncommitted.add(segment);
    return segment;
  }

  /** Notes that a segment has been committed, or never will be. */
  synchronized void forget(Segment segment) {
    uncommitted.remove(segment);
  }

  synchronized List<Segment> uncommitted() {
    return List.copyOf(uncommitted);
  }
}
