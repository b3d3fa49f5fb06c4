package org.vicinity.adapter.runtime;

import java.util.List;

/** A table whose rows can be read. */
@FunctionalInterface
public interface Scannable {
  /**
   * Reads some columns.
   *
   * @param conditions hints that may spare work; the caller checks every row again
   */
  KeyedRows scan(Execution execution, int[] columns, List<AnyOf> conditions);
}
