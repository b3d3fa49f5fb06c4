package org.vicinity.engine.batch;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.memory.Charge;

/**
 * Regroups the matches of a {@link RowMatcher}, so that all those of an outer row are in one batch.
 * No batch is empty.
 */
final class WholeOuterRows implements Batches {
  private final Batches matches;
  private final List<ValueKind> kinds;
  private final Execution execution;

  /** The matches of the last outer row so far, which may go on in the next batch. */
  private final List<Batch> open = new ArrayList<>();

  WholeOuterRows(Batches matches, List<ValueKind> innerKinds, Execution execution) {
    this.matches = matches;
    this.kinds = RowMatcher.kindsOfMatches(innerKinds);
    this.execution = execution;
  }

  /** The outer row of the last of some matches. */
  static int lastOf(Batch matches) {
    return (int) ((LongVector) matches.lastColumn()).values()[matches.size() - 1];
  }

  @Override
  public @Nullable Batch next() {
    try (Charge charge = new Charge(execution.memory())) {
      for (Batch batch = matches.next(); batch != null; batch = matches.next()) {
        if (batch.size() == 0) {
          continue;
        }
        int start = startOfLast(batch);
        if (start > 0 || (!open.isEmpty() && lastOf(open.get(0)) != lastOf(batch))) {
          open.add(batch.slice(0, start));
          Batch ended = flush();
          open.add(batch.slice(start, batch.size()));
          return ended;
        }
        open.add(batch);
        // Twice, for the copy that puts them together.
        charge.add(2 * Footprint.ofBatch(batch));
      }
      return open.isEmpty() ? null : flush();
    }
  }

  private Batch flush() {
    Batch all = Batch.concat(kinds, open);
    open.clear();
    return all;
  }

  private static int startOfLast(Batch matches) {
    long[] outerRows = ((LongVector) matches.lastColumn()).values();
    int start = matches.size() - 1;
    while (start > 0 && outerRows[start - 1] == outerRows[start]) {
      start--;
    }
    return start;
  }
}
