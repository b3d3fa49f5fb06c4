package org.vicinity.storage;

import java.util.List;
import org.vicinity.udf.column.Parts;

/**
 * What one statement reads: one consistent state of the catalog, versions and rows, with the
 * earlier writes of its own transaction. Nothing that happens later changes it. Several threads may
 * scan it at once.
 */
public interface Snapshot extends AutoCloseable {
  Catalog catalog();

  TableVersion version(StoredTable table);

  /**
   * Streams some columns in order of row key, which is the order of insertion. The column after the
   * table's last is that key. It identifies a row within its table's version, and an update keeps
   * it.
   */
  Parts scan(StoredTable table, List<Integer> columns, List<AnyOf> conditions);

  /** Ends its scans too. Until then, the rows that later commits replace are kept for it. */
  @Override
  void close();
}
