package org.vicinity.adapter.runtime;

import java.util.List;
import java.util.stream.Stream;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;

/** The inner side of a join, for a batch of outer rows at a time. */
@FunctionalInterface
public interface RowMatcher {
  /**
   * The inner rows that match. After their columns comes one more, with the number of the outer row
   * that each belongs to. Those numbers never fall.
   */
  Batches match(Batch outer);

  /** Whether, from now on, any threads may call {@link #match} at once. */
  default boolean isThreadSafe() {
    return true;
  }

  /** The last column of some matches. */
  static int[] outerRows(Batch matches) {
    long[] numbers = ((LongVector) matches.lastColumn()).values();
    int[] rows = new int[matches.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = (int) numbers[i];
    }
    return rows;
  }

  /** The kinds of the matches' columns, given those of the inner rows. */
  static List<ValueKind> kindsOfMatches(List<ValueKind> inner) {
    return Stream.concat(inner.stream(), Stream.of(ValueKind.LONG)).toList();
  }
}
