package org.vicinity.adapter.index;

import java.util.List;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;

/**
 * How to build and change one of the {@code udf} module's point indexes. It is part of a cache key,
 * so make it a record.
 */
public interface PointStructure<S> {
  /** The word for it in SYS.INDEXES. */
  String kind();

  S build(PointRows points, KeyedRows rows, Budget budget);

  /** False if the structure cannot take the point in, and must be built anew. */
  boolean insert(S structure, PointRow point, Budget budget);

  /** False if the structure cannot let the point go, and must be built anew. */
  boolean remove(S structure, PointRow point, Budget budget);

  S copy(S structure);

  long bytes(S structure);

  default long rows(S structure, PointRows points) {
    return points.count();
  }

  /** Whether it can take back any change that it took in. */
  default boolean isReversible() {
    return true;
  }

  /** The order in which it likes new points best. */
  default void sort(List<PointRow> arriving, IdOrder idOrder) {}

  /** What SYS.INDEXES says of it, beside the metric. */
  default String detail(S structure) {
    return "";
  }
}
