package org.vicinity.adapter.cache;

import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * Charges a statement for the text that it reads into an index, until the index is built. Indexes
 * ask the budget for their arrays, but cannot foresee the length of an id or a feature's name.
 */
final class ChargedRows implements KeyedRows {
  private final KeyedRows rows;
  private final MemoryAccount memory;
  private long chargedBytes;

  ChargedRows(KeyedRows rows, MemoryAccount memory) {
    this.rows = rows;
    this.memory = memory;
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    @Nullable Object[] row = rows.next();
    if (row != null) {
      for (Object value : row) {
        if (value instanceof String) {
          long bytes = Footprint.ofValue(value);
          memory.charge(bytes);
          chargedBytes += bytes;
        }
      }
    }
    return row;
  }

  @Override
  public long key() {
    return rows.key();
  }

  @Override
  public void close() {
    memory.credit(chargedBytes);
    chargedBytes = 0;
    rows.close();
  }
}
