package org.vicinity.udf.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects the values of a vector. Adding more leaves the vectors that it has built as they are.
 */
public final class VectorBuilder {
  private final ValueKind kind;

  // Only the array that suits the kind grows.
  private long[] longs = {};
  private double[] doubles = {};
  private @Nullable Object[] objects = {};

  private boolean @Nullable [] nulls;
  private int capacity;
  private int size;

  public VectorBuilder(ValueKind kind, int expectedSize) {
    this.kind = kind;
    resize(expectedSize);
  }

  public int size() {
    return size;
  }

  public void addLong(long value) {
    makeRoom(1);
    longs[size++] = value;
  }

  public void addDouble(double value) {
    makeRoom(1);
    doubles[size++] = value;
  }

  public void addNull() {
    makeRoom(1);
    if (kind != ValueKind.OBJECT) {
      nullFlags()[size] = true;
    }
    size++;
  }

  /** Adds a boxed value, or NULL. */
  public void add(@Nullable Object value) {
    if (value == null) {
      addNull();
    } else if (kind == ValueKind.OBJECT) {
      makeRoom(1);
      objects[size++] = value;
    } else if (kind.isFloating()) {
      addDouble(((Number) value).doubleValue());
    } else {
      addLong(ValueKind.unbox(value));
    }
  }

  /** Adds the rows {@code [from, to)} of a vector that has the same kind of array. */
  public void addAll(Vector source, int from, int to) {
    int count = to - from;
    makeRoom(count);
    if (source instanceof LongVector whole) {
      System.arraycopy(whole.values(), from, longs, size, count);
    } else if (source instanceof DoubleVector floating) {
      System.arraycopy(floating.values(), from, doubles, size, count);
    } else {
      System.arraycopy(((ObjectVector) source).values(), from, objects, size, count);
    }
    if (source instanceof PrimitiveVector primitive && primitive.nulls() != null) {
      System.arraycopy(primitive.nulls(), from, nullFlags(), size, count);
    }
    size += count;
  }

  public Vector build() {
    if (kind == ValueKind.OBJECT) {
      return new ObjectVector(objects, size);
    }
    return kind.isFloating()
        ? new DoubleVector(kind, doubles, nulls, size)
        : new LongVector(kind, longs, nulls, size);
  }

  private boolean[] nullFlags() {
    if (nulls == null) {
      nulls = new boolean[capacity];
    }
    return nulls;
  }

  private void makeRoom(int count) {
    if (size + count > capacity) {
      resize(Math.max(size + count, capacity + capacity / 2 + 8));
    }
  }

  private void resize(int length) {
    capacity = length;
    if (kind == ValueKind.OBJECT) {
      objects = Arrays.copyOf(objects, length);
    } else if (kind.isFloating()) {
      doubles = Arrays.copyOf(doubles, length);
    } else {
      longs = Arrays.copyOf(longs, length);
    }
    nulls = nulls == null ? null : Arrays.copyOf(nulls, length);
  }
}
