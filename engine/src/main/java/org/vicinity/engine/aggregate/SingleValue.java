package org.vicinity.engine.aggregate;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Vector;

/** The value of a sub-query that may give one row at most. */
final class SingleValue implements Fold {
  private boolean hasRow;
  private @Nullable Object value;

  @Override
  public void add(Vector[] arguments, int row) {
    if (hasRow) {
      throw new VicinityException(
          SqlState.BAD_DATA, "A sub-query that stands for one value returned more than one row");
    }
    hasRow = true;
    value = arguments[0].get(row);
  }

  @Override
  public @Nullable Object result() {
    return value;
  }
}
