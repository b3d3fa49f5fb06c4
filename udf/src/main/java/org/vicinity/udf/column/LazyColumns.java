package org.vicinity.udf.column;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Columns that are made when they are first read. Once all are, it lets go of what made them.
 * Thread-safe, since a cached index may keep them.
 */
final class LazyColumns extends AbstractList<Vector> {
  private final @Nullable Vector[] made;
  private @Nullable IntFunction<Vector> maker;
  private int unmade;

  LazyColumns(int count, IntFunction<Vector> maker) {
    this.made = new Vector[count];
    this.maker = count == 0 ? null : maker;
    this.unmade = count;
  }

  @Override
  public Vector get(int index) {
    // A vector's fields are final, so it is whole even if it is seen without the lock.
    Vector column = made[index];
    return column != null ? column : make(index);
  }

  private synchronized Vector make(int index) {
    Vector column = made[index];
    if (column == null) {
      column = requireNonNull(maker).apply(index);
      made[index] = column;
      maker = --unmade == 0 ? null : maker;
    }
    return column;
  }

  @Override
  public int size() {
    return made.length;
  }
}
