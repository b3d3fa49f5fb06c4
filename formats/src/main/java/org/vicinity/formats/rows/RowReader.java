package org.vicinity.formats.rows;

import org.jspecify.annotations.Nullable;

/** One pass over a file's rows, for one thread. */
public interface RowReader extends AutoCloseable {
  /** Returns the next row in a fresh array, with values as {@link FileType} says, or else null. */
  @Nullable Object @Nullable [] next();

  @Override
  void close();
}
