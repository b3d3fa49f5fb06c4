package org.vicinity.engine.batch;

import com.google.common.primitives.Longs;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;

/** The rows at the positions {@code [from, to)} of a stream, which is read no further than that. */
final class Limited implements Batches {
  private Batches input;
  private final long from;
  private final long to;
  private long position;

  Limited(Batches input, long from, long to) {
    this.input = input;
    this.from = from;
    this.to = to;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = input.next();
    if (batch == null) {
      return null;
    }
    long start = position;
    position += batch.size();
    if (position >= to) {
      // At once, since work may be running ahead, and the statement may go on for long.
      close();
    }
    return batch.slice(
        (int) Longs.constrainToRange(from - start, 0, batch.size()),
        (int) Math.min(to - start, batch.size()));
  }

  @Override
  public void close() {
    input.close();
    input = Batches.empty();
  }
}
