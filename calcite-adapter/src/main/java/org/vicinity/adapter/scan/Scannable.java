package org.vicinity.adapter.scan;

import java.util.List;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.storage.AnyOf;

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
