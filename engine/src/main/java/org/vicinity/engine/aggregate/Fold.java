package org.vicinity.engine.aggregate;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Vector;

/**
 * The state of one aggregate function over the rows that it has taken in. Its caller has left out
 * those that a filter, DISTINCT or a NULL argument rules out.
 */
public interface Fold {
  void add(Vector[] arguments, int row);

  /** It may be asked at any time, and later rows do not change what it has returned. */
  @Nullable Object result();

  /** A fold that can take in all the rows of another of its class at once. */
  interface Mergeable extends Fold {
    void merge(Fold later);
  }

  /** A fold that can give a row back, with no trace of it left in the result. */
  interface Reversible extends Fold {
    void remove(Vector[] arguments, int row);
  }
}
