package org.vicinity.udf.column;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Floating-point numbers. */
public final class DoubleVector extends PrimitiveVector {
  private final double[] values;

  public DoubleVector(ValueKind kind, double[] values, boolean @Nullable [] nulls, int size) {
    super(kind, nulls, size);
    this.values = values;
  }

  public double[] values() {
    return values;
  }

  @Override
  public @Nullable Object get(int row) {
    return isNull(row) ? null : kind().boxFloating(values[row]);
  }

  @Override
  public DoubleVector take(int[] rows, int count) {
    double[] taken = new double[count];
    for (int i = 0; i < count; i++) {
      taken[i] = rows[i] == NO_ROW ? 0 : values[rows[i]];
    }
    return new DoubleVector(kind(), taken, takeNulls(rows, count), count);
  }

  @Override
  public DoubleVector slice(int from, int to) {
    return to - from == size()
        ? this
        : new DoubleVector(
            kind(), Arrays.copyOfRange(values, from, to), sliceNulls(from, to), to - from);
  }

  @Override
  public double doubleAt(int row) {
    return values[row];
  }

  @Override
  public boolean isSame(int row, Vector other, int otherRow) {
    return compare(row, other, otherRow) == 0 && isNull(row) == other.isNull(otherRow);
  }

  @Override
  public int compare(int row, Vector other, int otherRow) {
    return ValueOrder.compare(values[row], ((DoubleVector) other).values[otherRow]);
  }

  @Override
  void mixInto(int[] hashes) {
    for (int row = 0; row < hashes.length; row++) {
      long bits =
          HashCommon.murmurHash3(Double.doubleToLongBits(ValueOrder.withOneZero(values[row])));
      hashes[row] = mix(hashes[row], isNull(row) ? NULL_HASH : bits);
    }
  }
}
