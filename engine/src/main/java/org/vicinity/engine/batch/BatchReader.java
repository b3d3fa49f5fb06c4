package org.vicinity.engine.batch;

import java.util.List;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.scan.SoughtValues;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;

/** Makes the rows of one plan node. It holds no node, and any number of runs may use it at once. */
@FunctionalInterface
public interface BatchReader {
  /** {@code sought} are hints: the reader may leave out the rows that they rule out. */
  Parts open(Execution execution, List<SoughtValues> sought);

  /** Every row, in order. The caller closes the result. */
  default Batches read(Execution execution) {
    return BatchRows.read(open(execution, List.of()));
  }
}
