package org.vicinity.udf.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A vector whose array cannot hold NULL, so that flags beside it do. The array has 0 there. */
public abstract sealed class PrimitiveVector extends Vector permits LongVector, DoubleVector {
  private final boolean @Nullable [] nulls;

  PrimitiveVector(ValueKind kind, boolean @Nullable [] nulls, int size) {
    super(kind, size);
    this.nulls = nulls;
  }

  /** Which rows are NULL. If there are no flags, none is. */
  public final boolean @Nullable [] nulls() {
    return nulls;
  }

  @Override
  public final boolean isNull(int row) {
    return nulls != null && nulls[row];
  }

  final boolean @Nullable [] takeNulls(int[] rows, int count) {
    boolean[] taken = null;
    for (int i = 0; i < count; i++) {
      if (rows[i] == NO_ROW || isNull(rows[i])) {
        taken = taken == null ? new boolean[count] : taken;
        taken[i] = true;
      }
    }
    return taken;
  }

  final boolean @Nullable [] sliceNulls(int from, int to) {
    return nulls == null ? null : Arrays.copyOfRange(nulls, from, to);
  }
}
