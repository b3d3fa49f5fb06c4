package org.vicinity.adapter.schema;

import java.util.List;
import org.apache.calcite.DataContext;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.scan.Scannable;
import org.vicinity.storage.AnyOf;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Snapshot;
import org.vicinity.storage.StoredTable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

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
  public Rows scan(Execution execution, List<Integer> columns, List<AnyOf> conditions) {
    return new BatchRows(snapshot(execution).scan(table, columns, conditions));
  }

  @Override
  public boolean hasRowKeys() {
    return true;
  }
}
