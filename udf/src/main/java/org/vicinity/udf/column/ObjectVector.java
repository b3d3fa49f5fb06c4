package org.vicinity.udf.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Text, decimals, geometries and whatever else is no primitive. */
public final class ObjectVector extends Vector {
  private final @Nullable Object[] values;

  public ObjectVector(@Nullable Object[] values, int size) {
    super(ValueKind.OBJECT, size);
    this.values = values;
  }

  public @Nullable Object[] values() {
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return values[row] == null;
  }

  @Override
  public @Nullable Object get(int row) {
    return values[row];
  }

  @Override
  public ObjectVector take(int[] rows, int count) {
    @Nullable Object[] taken = new Object[count];
    for (int i = 0; i < count; i++) {
      taken[i] = rows[i] == NO_ROW ? null : values[rows[i]];
    }
    return new ObjectVector(taken, count);
  }

  @Override
  public ObjectVector slice(int from, int to) {
    return to - from == size()
        ? this
        : new ObjectVector(Arrays.copyOfRange(values, from, to), to - from);
  }
}
