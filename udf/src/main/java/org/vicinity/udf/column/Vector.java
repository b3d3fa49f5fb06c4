package org.vicinity.udf.column;

import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column for some rows. It is immutable, and shares its array with whoever reads
 * it. The array may be longer than the vector.
 */
public abstract sealed class Vector permits PrimitiveVector, ObjectVector {
  /** The row number that {@link #take} turns into NULL. */
  public static final int NO_ROW = -1;

  /**
   * What NULL mixes into a hash. A common value, such as 0, would share a chain with every NULL.
   */
  static final long NULL_HASH = 0x5DEECE66DA3F29C1L;

  private final ValueKind kind;
  private final int size;

  Vector(ValueKind kind, int size) {
    this.kind = kind;
    this.size = size;
  }

  public final ValueKind kind() {
    return kind;
  }

  public final int size() {
    return size;
  }

  public abstract boolean isNull(int row);

  /** A value, boxed in the class of its kind. */
  public abstract @Nullable Object get(int row);

  /** A number that is not NULL, of any kind. */
  public abstract double doubleAt(int row);

  /** Whether a row's value equals one of a vector with the same kind of array. NULL equals NULL. */
  public abstract boolean isSame(int row, Vector other, int otherRow);

  /** Orders two values that are not NULL, as {@link ValueOrder} does. */
  public abstract int compare(int row, Vector other, int otherRow);

  /** Mixes each row's value into its hash. Values that are the same mix alike. */
  abstract void mixInto(int[] hashes);

  static int mix(int hash, long value) {
    return (int) HashCommon.mix(31L * hash + value);
  }

  /** The values at the first {@code count} of some row numbers, which may repeat. */
  public abstract Vector take(int[] rows, int count);

  /** The values from row {@code from}, inclusive, to row {@code to}, exclusive. */
  public abstract Vector slice(int from, int to);
}
