package org.vicinity.engine.aggregate;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.DoubleVector;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.ValueOrder;
import org.vicinity.udf.column.Vector;

/**
 * The first argument, in the row whose last argument is the least or the greatest: MIN and MAX have
 * one argument, and ARG_MIN and ARG_MAX two. Of rows that tie, the first counts.
 */
final class Extreme implements Fold.Mergeable {
  /** 1 for the greatest, and -1 for the least. */
  private final int direction;

  private @Nullable Object best;
  private @Nullable Object result;

  Extreme(int direction) {
    this.direction = direction;
  }

  @Override
  public void add(Vector[] arguments, int row) {
    Vector keys = arguments[arguments.length - 1];
    if (best == null || isBetter(compare(keys, row, best))) {
      best = keys.get(row);
      result = arguments.length == 1 ? best : arguments[0].get(row);
    }
  }

  /** Few rows beat the best so far, so the others are not boxed. */
  private static int compare(Vector keys, int row, Object other) {
    if (keys instanceof LongVector whole) {
      return Long.compare(whole.values()[row], ValueKind.unbox(other));
    }
    return keys instanceof DoubleVector floating
        ? ValueOrder.compare(floating.values()[row], ((Number) other).doubleValue())
        : ValueOrder.compare(keys.get(row), other);
  }

  private boolean isBetter(int comparison) {
    return Integer.signum(comparison) == direction;
  }

  @Override
  public void merge(Fold later) {
    Extreme other = (Extreme) later;
    if (best == null || (other.best != null && isBetter(ValueOrder.compare(other.best, best)))) {
      best = other.best;
      result = other.result;
    }
  }

  @Override
  public @Nullable Object result() {
    return result;
  }
}
