package org.vicinity.storage;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batches;

/**
 * The changes that one statement can make; valid inside {@link Transaction#write}. Rows are copied,
 * so an iterator may reuse its array. An iterator may be scanning {@link #snapshot}.
 */
public interface Writer {
  /** The state before this statement. The transaction closes it. */
  Snapshot snapshot();

  StoredTable createTable(String name, List<Column> columns, List<Integer> primaryKey);

  void dropTable(StoredTable table);

  void truncate(StoredTable table);

  void createView(StoredView view);

  void dropView(StoredView view);

  /** Appends rows, and returns how many. */
  long insert(StoredTable table, Iterator<@Nullable Object[]> rows);

  /** The same, for batches that have a vector of the right kind for each column. */
  long insert(StoredTable table, Batches rows);

  /**
   * Updates and deletes rows that this statement has read, each at most once. The primary key is
   * checked after all of them, so rows may take over each other's keys.
   */
  void change(StoredTable table, List<RowChange> updatesAndDeletes);
}
