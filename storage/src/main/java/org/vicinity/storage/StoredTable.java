package org.vicinity.storage;

import com.google.common.collect.ImmutableList;
import java.util.List;

/**
 * The definition of a table.
 *
 * @param id never given to another table of the same database, nor kept when a table is altered
 * @param primaryKey indexes into {@code columns}; empty if the table has no primary key
 */
public record StoredTable(
    long id,
    String name,
    List<Column> columns,
    List<Integer> primaryKey,
    List<UniqueKey> uniqueKeys) {
  public StoredTable {
    columns = List.copyOf(columns);
    uniqueKeys = List.copyOf(uniqueKeys);
    primaryKey = List.copyOf(primaryKey);
  }

  /** The primary key, if there is one, and then the unique keys. */
  public List<UniqueKey> keys() {
    return primaryKey.isEmpty()
        ? uniqueKeys
        : ImmutableList.<UniqueKey>builder()
            .add(new UniqueKey(primaryKeyName(name), primaryKey))
            .addAll(uniqueKeys)
            .build();
  }

  public static String primaryKeyName(String table) {
    return table + "_pkey";
  }
}
