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

  StoredTable createTable(
      String name, List<Column> columns, List<Integer> primaryKey, List<UniqueKey> uniqueKeys);

  void dropTable(StoredTable table);

  /**
   * Drops a table that the statement will copy from its {@link #snapshot}. It conflicts with every
   * write that the copy would miss, and with every change of its views.
   */
  void dropToCopy(StoredTable table);

  void truncate(StoredTable table);

  void createView(StoredView view);

  void dropView(StoredView view);

  /** Appends rows, and returns how many. */
  long insert(StoredTable table, Iterator<@Nullable Object[]> rows);

  /** The same, for batches that have a vector of the right kind for each column. */
  long insert(StoredTable table, Batches rows);

  /**
   * The same, for the first rows of a new table, which the caller knows to obey all its other keys.
   */
  long fill(StoredTable table, Batches rows, List<UniqueKey> toCheck);

  /**
   * Updates and deletes rows that this statement has read, each at most once. Keys are checked
   * after all of them, so rows may take over each other's keys.
   */
  void change(StoredTable table, List<RowChange> updatesAndDeletes);
}
