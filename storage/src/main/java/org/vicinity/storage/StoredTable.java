package org.vicinity.storage;

import java.util.List;

/**
 * The definition of a table.
 *
 * @param id never given to another table of the same database
 * @param primaryKey indexes into {@code columns}; empty if the table has no primary key
 */
public record StoredTable(long id, String name, List<Column> columns, List<Integer> primaryKey) {
  public StoredTable {
    columns = List.copyOf(columns);
    primaryKey = List.copyOf(primaryKey);
  }
}
