package org.vicinity.storage;

import java.util.List;

/**
 * What one statement reads: one consistent state of the catalog, versions and rows, with the
 * earlier writes of its own transaction. Nothing that happens later changes it. Several threads may
 * scan it at once.
 */
public interface Snapshot extends AutoCloseable {
  Catalog catalog();

  TableVersion version(StoredTable table);

  /** Streams some columns in order of row key, which is the order of insertion. */
  RowCursor scan(StoredTable table, int[] columns, List<Condition> conditions);

  /** Closes its cursors too. Until then, the rows that later commits replace are kept for it. */
  @Override
  void close();
}
