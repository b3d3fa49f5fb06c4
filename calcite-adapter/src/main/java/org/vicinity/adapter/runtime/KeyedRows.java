package org.vicinity.adapter.runtime;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/**
 * A cursor on batches whose last column is a key, which rises from one row to the next. A stored
 * row keeps its key for life.
 */
public final class KeyedRows implements AutoCloseable {
  private final List<ValueKind> kinds;
  private final Batches batches;
  private Vector[] columns = {};
  private long[] keys = {};
  private int size;
  private int row;

  /** {@code kinds} are those of the columns before the key. */
  public KeyedRows(List<ValueKind> kinds, Batches batches) {
    this.kinds = kinds;
    this.batches = batches;
  }

  /** Uses the rows' positions as their keys. */
  public static KeyedRows counting(Rows rows, List<ValueKind> kinds, Execution execution) {
    long[] count = {0};
    return new KeyedRows(
        kinds,
        BatchRows.read(rows.asParts(kinds, execution))
            .map(
                batch -> {
                  count[0] += batch.size();
                  return batch.beside(LongVector.counting(count[0] - batch.size(), batch.size()));
                }));
  }

  public List<ValueKind> kinds() {
    return kinds;
  }

  /** For a reader that has not moved the cursor. */
  public Batches batches() {
    return batches;
  }

  /** Moves to the next row, and says whether there is one. */
  public boolean next() {
    row++;
    while (row >= size) {
      Batch batch = batches.next();
      if (batch == null) {
        return false;
      }
      columns = batch.columns().toArray(Vector[]::new);
      keys = ((LongVector) batch.lastColumn()).values();
      size = batch.size();
      row = 0;
    }
    return true;
  }

  public long key() {
    return keys[row];
  }

  public boolean isNull(int column) {
    return columns[column].isNull(row);
  }

  public @Nullable Object get(int column) {
    return columns[column].get(row);
  }

  public double doubleAt(int column) {
    return columns[column].doubleAt(row);
  }

  /** The value of a column of whole numbers, dates or times. */
  public long longAt(int column) {
    return ((LongVector) columns[column]).values()[row];
  }

  /** The row without its key, in a new array. */
  public @Nullable Object[] values() {
    @Nullable Object[] values = new Object[kinds.size()];
    Arrays.setAll(values, this::get);
    return values;
  }

  @Override
  public void close() {
    batches.close();
  }
}
