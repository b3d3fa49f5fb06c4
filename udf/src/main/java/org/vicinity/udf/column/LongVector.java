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

  @Override
  public double doubleAt(int row) {
    return (double) values[row];
  }

  @Override
  public boolean isSame(int row, Vector other, int otherRow) {
    LongVector that = (LongVector) other;
    return values[row] == that.values[otherRow] && isNull(row) == that.isNull(otherRow);
  }

  @Override
  public int compare(int row, Vector other, int otherRow) {
    return Long.compare(values[row], ((LongVector) other).values[otherRow]);
  }

  @Override
  void mixInto(int[] hashes) {
    for (int row = 0; row < hashes.length; row++) {
      hashes[row] = mix(hashes[row], isNull(row) ? NULL_HASH : values[row]);
    }
  }

  /** The numbers {@code first}, {@code first + 1} and so on. */
  public static LongVector counting(long first, int count) {
    long[] values = new long[count];
    Arrays.setAll(values, i -> first + i);
    return new LongVector(ValueKind.LONG, values, null, count);
  }
}
