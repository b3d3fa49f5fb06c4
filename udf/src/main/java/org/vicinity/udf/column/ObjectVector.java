package org.vicinity.udf.column;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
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

  @Override
  public double doubleAt(int row) {
    return ((Number) requireNonNull(values[row])).doubleValue();
  }

  @Override
  public boolean isSame(int row, Vector other, int otherRow) {
    Object value = values[row];
    Object that = other.get(otherRow);
    return Objects.equals(value, that)
        || Objects.equals(ValueOrder.key(value), ValueOrder.key(that));
  }

  @Override
  public int compare(int row, Vector other, int otherRow) {
    return ValueOrder.compare(values[row], other.get(otherRow));
  }

  @Override
  void mixInto(int[] hashes) {
    for (int row = 0; row < hashes.length; row++) {
      Object value = values[row];
      hashes[row] =
          mix(hashes[row], value == null ? NULL_HASH : Objects.hashCode(ValueOrder.key(value)));
    }
  }

  /** The same rows, with each value that is not NULL replaced. */
  public ObjectVector map(UnaryOperator<Object> mapper) {
    @Nullable Object[] mapped = new Object[size()];
    for (int row = 0; row < mapped.length; row++) {
      Object value = values[row];
      mapped[row] = value == null ? null : mapper.apply(value);
    }
    return new ObjectVector(mapped, mapped.length);
  }
}
