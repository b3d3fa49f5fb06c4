package org.vicinity.adapter.runtime;

import org.jspecify.annotations.Nullable;

/** Rows with keys that rise from one row to the next. A stored row keeps its key for life. */
public interface KeyedRows extends Rows {
  /** The key of the row that {@link #next} last returned. */
  long key();

  /** Uses the rows' positions as their keys. */
  static KeyedRows counting(Rows rows) {
    return new KeyedRows() {
      private long position;

      @Override
      public @Nullable Object @Nullable [] next() {
        position++;
        return rows.next();
      }

      @Override
      public long key() {
        return position;
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }
}
