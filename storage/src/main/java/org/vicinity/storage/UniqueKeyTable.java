package org.vicinity.storage;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;

/** The H2 table of unique keys. A file has none until its first such key is declared. */
final class UniqueKeyTable {
  private UniqueKeyTable() {}

  static void create(Connection h2) throws SQLException {
    Sql.execute(
        h2,
        """
        CREATE TABLE IF NOT EXISTS STORED_KEYS (
          TABLE_ID BIGINT, POSITION INTEGER, NAME VARCHAR, COLUMNS INTEGER ARRAY,
          PRIMARY KEY (TABLE_ID, POSITION))""");
  }

  /** The keys of all tables, by table id. */
  static ListMultimap<Long, UniqueKey> read(Connection h2) throws SQLException {
    if (Sql.number(
            h2, "SELECT COUNT(*) FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_NAME = 'STORED_KEYS'")
        == 0) {
      return ImmutableListMultimap.of();
    }
    return ImmutableListMultimap.copyOf(
        Sql.query(
            h2,
            results ->
                Map.entry(
                    results.getLong(1),
                    new UniqueKey(
                        results.getString(2), CatalogTables.list(results, 3, Integer.class))),
            "SELECT TABLE_ID, NAME, COLUMNS FROM STORED_KEYS ORDER BY TABLE_ID, POSITION"));
  }

  static void add(Connection h2, StoredTable table) throws SQLException {
    for (int i = 0; i < table.uniqueKeys().size(); i++) {
      UniqueKey key = table.uniqueKeys().get(i);
      Sql.execute(
          h2,
          "INSERT INTO STORED_KEYS VALUES (?, ?, ?, ?)",
          table.id(),
          i,
          key.name(),
          key.columns().toArray());
    }
  }

  static void remove(Connection h2, StoredTable table) throws SQLException {
    if (!table.uniqueKeys().isEmpty()) {
      Sql.execute(h2, "DELETE FROM STORED_KEYS WHERE TABLE_ID = ?", table.id());
    }
  }
}
