package org.vicinity.adapter.cache;

import org.vicinity.udf.Budget;

/** An index in the cache. Many threads may query and copy it at once; a change runs alone. */
public interface LiveIndex {
  /**
   * Takes in changes to its rows.
   *
   * @return false if it cannot; after that, as after an exception, it is thrown away
   */
  boolean apply(Delta delta, Budget budget);

  /** An index of the same class, which later changes to this one leave alone. */
  LiveIndex copy();

  /** Whether it can take back changes that it took in. */
  default boolean isReversible() {
    return true;
  }

  long rows();

  long bytes();

  /** A line for SYS.INDEXES. */
  String detail();
}
