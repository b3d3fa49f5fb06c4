package org.vicinity.storage;

import org.jspecify.annotations.Nullable;

/** Rows of a table, read as they are needed. One thread uses a cursor at a time. */
public interface RowCursor extends AutoCloseable {
  /** Moves to the next row, and says whether there is one. */
  boolean next();

  /** Identifies the row within its table's version. An update keeps it. */
  long rowKey();

  /** The value of the i-th of the columns that were requested. */
  @Nullable Object get(int i);

  @Override
  void close();
}
