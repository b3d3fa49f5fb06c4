package org.vicinity.adapter.schema;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.DataContext;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.scan.AnyOf;
import org.vicinity.adapter.scan.Scannable;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Condition;
import org.vicinity.storage.RowCursor;
import org.vicinity.storage.Snapshot;
import org.vicinity.storage.StoredTable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Scans a stored table in the statement's snapshot. The column after its last is the row key. */
public record StoredRows(Database database, StoredTable table)
    implements Scannable, VersionedTable {
  private static final int ROW_KEY = -1;

  @Override
  public Object version(DataContext statement) {
    return snapshot(Execution.of(statement)).version(table);
  }

  /** A later table of the same name is another. */
  boolean isIn(Catalog catalog) {
    return catalog.table(table.name()).filter(current -> current.id() == table.id()).isPresent();
  }

  private Snapshot snapshot(Execution execution) {
    Snapshot snapshot = database.snapshot(execution);
    if (!isIn(snapshot.catalog())) {
      throw new VicinityException(
          SqlState.UNKNOWN_TABLE,
          "Table %s has been dropped or replaced since the statement was prepared. Prepare it again"
              .formatted(table.name()));
    }
    return snapshot;
  }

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
    RowCursor cursor = snapshot(execution).scan(table, stored, plain);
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
