package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.memory.HeapRoom;

/**
 * Writes new segments' columns to H2, several in each transaction, since each waits for the disk.
 * They belong to no table until a commit lists them in its {@link Directory}.
 */
final class SegmentWriter implements AutoCloseable {
  /** The most that one of H2's transactions adds or deletes, as it is in the Java heap. */
  static final long GROUP_BYTES = Math.min(12 << 20, HeapRoom.maxBytes() / 64);

  private final H2Database database;
  private final Executor executor;
  private List<Segment> group = new ArrayList<>();
  private long groupBytes;
  private @Nullable Future<?> writing;

  /** While the executor writes one group, the caller may make the next. */
  SegmentWriter(H2Database database, Executor executor) {
    this.database = database;
    this.executor = executor;
  }

  void add(Segment segment) {
    group.add(segment);
    groupBytes += segment.bytes();
    if (groupBytes >= GROUP_BYTES) {
      startWriting();
    }
  }

  /** Returns when every segment is in H2. */
  void finish() {
    if (!group.isEmpty()) {
      startWriting();
    }
    awaitWriting();
  }

  private void startWriting() {
    awaitWriting();
    List<Segment> segments = group;
    group = new ArrayList<>();
    groupBytes = 0;
    var task = new FutureTask<>(() -> write(segments), true);
    executor.execute(task);
    writing = task;
  }

  private void write(List<Segment> segments) {
    // Encoded first, since other writers wait during an update.
    List<H2Database.Update> insertions =
        segments.stream().map(segment -> segment.heap.insertionOf(segment)).toList();
    database.update(
        h2 -> {
          for (H2Database.Update insertion : insertions) {
            insertion.run(h2);
          }
        });
    segments.forEach(segment -> segment.unwritten = null);
  }

  private void awaitWriting() {
    Future<?> task = writing;
    writing = null;
    if (task != null) {
      try {
        Uninterruptibles.getUninterruptibly(task);
      } catch (ExecutionException e) {
        Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
        throw new IllegalStateException(e);
      }
    }
  }

  /** Waits for the write in progress, so that the caller can take it back. */
  @Override
  public void close() {
    awaitWriting();
  }
}
