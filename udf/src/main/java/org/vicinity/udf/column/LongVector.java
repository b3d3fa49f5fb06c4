package org.vicinity.udf.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Whole numbers, dates and times; or truth values, as 0 and 1. */
public final class LongVector extends PrimitiveVector {
  private final long[] values;

  public LongVector(ValueKind kind, long[] values, boolean @Nullable [] nulls, int size) {
    super(kind, nulls, size);
    this.values = values;
  }

  public long[] values() {
    return values;
  }

  @Override
  public @Nullable Object get(int row) {
    return isNull(row) ? null : kind().box(values[row]);
  }

  @Override
  public LongVector take(int[] rows, int count) {
    long[] taken = new long[count];
    for (int i = 0; i < count; i++) {
      taken[i] = rows[i] == NO_ROW ? 0 : values[rows[i]];
    }
    return new LongVector(kind(), taken, takeNulls(rows, count), count);
  }

  @Override
  public LongVector slice(int from, int to) {
    return to - from == size()
        ? this
        : new LongVector(
            kind(), Arrays.copyOfRange(values, from, to), sliceNulls(from, to), to - from);
  }
}
