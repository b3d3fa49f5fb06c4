package org.vicinity.adapter.scan;

import java.util.List;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.storage.AnyOf;

/** A table whose rows can be read. */
@FunctionalInterface
public interface Scannable {
  /**
   * Reads some columns.
   *
   * @param conditions hints that may spare work; the caller checks every row again
   */
  Rows scan(Execution execution, List<Integer> columns, List<AnyOf> conditions);

  /** Whether the column after its last gives each row's key, and it can look rows up quickly. */
  default boolean hasRowKeys() {
    return false;
  }
}
