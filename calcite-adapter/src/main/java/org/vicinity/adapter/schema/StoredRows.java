package org.vicinity.adapter.schema;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.AnyOf;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.runtime.Scannable;
import org.vicinity.adapter.storage.Condition;
import org.vicinity.adapter.storage.RowCursor;
import org.vicinity.adapter.storage.StoredTable;

/** Scans a stored table in the statement's snapshot. The column after its last is the row key. */
record StoredRows(StoredTable table) implements Scannable {
  private static final int ROW_KEY = -1;

  @Override
  public KeyedRows scan(Execution execution, int[] columns, List<AnyOf> conditions) {
    int width = table.columns().size();
    int[] stored = Arrays.stream(columns).filter(column -> column < width).toArray();
    int[] positions = new int[columns.length];
    for (int i = 0, next = 0; i < columns.length; i++) {
      positions[i] = columns[i] < width ? next++ : ROW_KEY;
    }
    List<Condition> plain =
        conditions.stream()
            .map(AnyOf::conditions)
            .filter(alternatives -> alternatives.size() == 1)
            .map(Iterables::getOnlyElement)
            .filter(condition -> condition.column() < width)
            .toList();
    RowCursor cursor = execution.snapshot().scan(table, stored, plain);
    return new KeyedRows() {
      @Override
      public @Nullable Object @Nullable [] next() {
        if (!cursor.next()) {
          return null;
        }
        @Nullable Object[] row = new Object[positions.length];
        for (int i = 0; i < row.length; i++) {
          row[i] = positions[i] == ROW_KEY ? (Object) cursor.rowKey() : cursor.get(positions[i]);
        }
        return row;
      }

      @Override
      public long key() {
        return cursor.rowKey();
      }

      @Override
      public void close() {
        cursor.close();
      }
    };
  }
}
