package org.vicinity.adapter.schema;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.DataContext;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.scan.Scannable;
import org.vicinity.storage.AnyOf;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Footprint;
import org.vicinity.storage.Snapshot;
import org.vicinity.storage.StoredTable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;

/** Scans a stored table in the statement's snapshot. The column after its last is the row key. */
public record StoredRows(Database database, StoredTable table)
    implements Scannable, VersionedTable {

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
    List<Integer> keyed = new ArrayList<>(Ints.asList(columns));
    keyed.add(table.columns().size());
    Batches batches = snapshot(execution).scan(table, keyed, conditions).read(Footprint::ofBatch);
    return new KeyedRows() {
      private @Nullable Batch batch = new Batch(0, List.of());
      private int row;
      private long key;

      @Override
      public @Nullable Object @Nullable [] next() {
        while (batch != null && row == batch.size()) {
          batch = batches.next();
          row = 0;
        }
        if (batch == null) {
          return null;
        }
        @Nullable Object[] values = batch.row(row++);
        key = (Long) requireNonNull(values[columns.length]);
        return Arrays.copyOf(values, columns.length);
      }

      @Override
      public long key() {
        return key;
      }

      @Override
      public void close() {
        batches.close();
      }
    };
  }
}
