package org.vicinity.udf.colocation;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** An iterator that finds each element only when it is asked for one. */
abstract class LazyIterator<T> implements Iterator<T> {
  private @Nullable T upcoming;

  /** The next element; or null, now and ever after, if there are no more. */
  abstract @Nullable T find();

  @Override
  public final boolean hasNext() {
    if (upcoming == null) {
      upcoming = find();
    }
    return upcoming != null;
  }

  @Override
  public final T next() {
    T element = upcoming == null ? find() : upcoming;
    if (element == null) {
      throw new NoSuchElementException();
    }
    upcoming = null;
    return element;
  }
}
