package org.vicinity.storage;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.sql.type.SqlTypeName;

/** The H2 tables that describe the users' tables and views, in format version 1. */
final class CatalogTables {

  private static final List<String> DEFINITIONS =
      List.of(
          "CREATE SEQUENCE IF NOT EXISTS IDS",
          """
          CREATE TABLE IF NOT EXISTS STORED_TABLES (
            ID BIGINT PRIMARY KEY, NAME VARCHAR, HEAP BIGINT, PRIMARY_KEY INTEGER ARRAY)""",
          """
          CREATE TABLE IF NOT EXISTS STORED_COLUMNS (
            TABLE_ID BIGINT, POSITION INTEGER, NAME VARCHAR, TYPE VARCHAR, PRECISION INTEGER,
            SCALE INTEGER, NULLABLE BOOLEAN, DEFAULT_SQL VARCHAR, PRIMARY KEY (TABLE_ID, POSITION))""",
          """
          CREATE TABLE IF NOT EXISTS STORED_VIEWS (
            NAME VARCHAR PRIMARY KEY, SQL VARCHAR, COLUMN_NAMES VARCHAR ARRAY, USES VARCHAR ARRAY)""",
          """
          CREATE TABLE IF NOT EXISTS UNCOMMITTED_BLOCKS (
            HEAP BIGINT, FROM_KEY BIGINT, TO_KEY BIGINT, PRIMARY KEY (HEAP, FROM_KEY))""");

  private CatalogTables() {}

  private static List<String> tableNames(Connection h2) throws SQLException {
    return Sql.query(
        h2,
        results -> results.getString(1),
        "SELECT TABLE_NAME FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA <> 'INFORMATION_SCHEMA'");
  }

  static void create(Connection h2) throws SQLException {
    for (String definition : DEFINITIONS) {
      Sql.execute(h2, definition);
    }
  }

  /**
   * What a file holds.
   *
   * @param blocks the rows that unfinished loads left in its tables, which the contents hide
   * @param unusedHeaps the ids of the heaps that no table has
   */
  record Found(Contents contents, List<RowBlock> blocks, List<Long> unusedHeaps) {}

  static Found read(Connection h2) throws SQLException {
    List<RowBlock> blocks = new ArrayList<>();
    Contents contents = Contents.of(readTables(h2, blocks), readViews(h2));
    Set<Long> used =
        contents.tables().values().stream()
            .map(state -> state.heap().id)
            .collect(Collectors.toSet());
    List<Long> unused =
        tableNames(h2).stream()
            .filter(name -> name.matches("R\\d+"))
            .map(name -> Long.valueOf(name.substring(1)))
            .filter(id -> !used.contains(id))
            .toList();
    return new Found(contents, blocks, unused);
  }

  private static Map<Long, TableState> readTables(Connection h2, List<RowBlock> blocks)
      throws SQLException {
    record Entry(long id, String name, long heap, List<Integer> primaryKey) {}
    Map<Long, TableState> tables = new HashMap<>();
    for (Entry entry :
        Sql.query(
            h2,
            results ->
                new Entry(
                    results.getLong(1),
                    results.getString(2),
                    results.getLong(3),
                    list(results, 4, Integer.class)),
            "SELECT ID, NAME, HEAP, PRIMARY_KEY FROM STORED_TABLES")) {
      StoredTable table =
          new StoredTable(entry.id, entry.name, readColumns(h2, entry.id), entry.primaryKey);
      String name = H2Table.name(entry.heap);
      H2Table heap =
          new H2Table(
              entry.heap,
              table,
              Sql.number(h2, "SELECT MAX(K) FROM " + name) + 1,
              readIndexes(h2, name));
      long rows = Sql.number(h2, "SELECT COUNT(*) FROM " + name);
      for (RowBlock block : readBlocks(h2, heap)) {
        heap.keys.hide(block);
        blocks.add(block);
        rows -= block.to() - block.from();
      }
      TableVersion version = new TableVersion(rows);
      heap.history.commit(version);
      tables.put(entry.id, TableState.of(heap, version));
    }
    return tables;
  }

  private static List<RowBlock> readBlocks(Connection h2, H2Table heap) throws SQLException {
    return Sql.query(
        h2,
        results -> new RowBlock(heap, results.getLong(1), results.getLong(2)),
        "SELECT FROM_KEY, TO_KEY FROM UNCOMMITTED_BLOCKS WHERE HEAP = ?",
        heap.id);
  }

  private static List<Column> readColumns(Connection h2, long tableId) throws SQLException {
    return Sql.query(
        h2,
        results ->
            new Column(
                results.getString("NAME"),
                SqlTypeName.valueOf(results.getString("TYPE")),
                results.getInt("PRECISION"),
                results.getInt("SCALE"),
                results.getBoolean("NULLABLE"),
                results.getString("DEFAULT_SQL")),
        "SELECT * FROM STORED_COLUMNS WHERE TABLE_ID = ? ORDER BY POSITION",
        tableId);
  }

  private static List<List<Integer>> readIndexes(Connection h2, String heapName)
      throws SQLException {
    return Sql.query(
        h2,
        results -> list(results, 1, Integer.class),
        """
        SELECT ARRAY_AGG(CAST(SUBSTRING(COLUMN_NAME FROM 2) AS INTEGER) ORDER BY ORDINAL_POSITION)
        FROM INFORMATION_SCHEMA.INDEX_COLUMNS WHERE TABLE_NAME = ? AND COLUMN_NAME <> 'K'
        GROUP BY INDEX_NAME ORDER BY INDEX_NAME""",
        heapName);
  }

  private static List<StoredView> readViews(Connection h2) throws SQLException {
    return Sql.query(
        h2,
        results ->
            new StoredView(
                results.getString(1),
                results.getString(2),
                list(results, 3, String.class),
                new LinkedHashSet<>(list(results, 4, String.class))),
        "SELECT NAME, SQL, COLUMN_NAMES, USES FROM STORED_VIEWS");
  }

  /** Records the tables and views that a transaction created, dropped or truncated. */
  static void update(Connection h2, Contents from, Contents to) throws SQLException {
    for (TableState state : from.tables().values()) {
      if (!to.holds(state.heap())) {
        Sql.execute(h2, "DELETE FROM STORED_TABLES WHERE ID = ?", state.heap().table.id());
        Sql.execute(h2, "DELETE FROM STORED_COLUMNS WHERE TABLE_ID = ?", state.heap().table.id());
      }
    }
    for (TableState state : to.tables().values()) {
      if (!from.holds(state.heap())) {
        addTable(h2, state.heap());
      }
    }
    for (StoredView view : Catalog.missing(from.catalog().views(), to.catalog().views())) {
      Sql.execute(h2, "DELETE FROM STORED_VIEWS WHERE NAME = ?", view.name());
    }
    for (StoredView view : Catalog.missing(to.catalog().views(), from.catalog().views())) {
      Sql.execute(
          h2,
          "INSERT INTO STORED_VIEWS VALUES (?, ?, ?, ?)",
          view.name(),
          view.sql(),
          view.columnNames().toArray(),
          view.uses().toArray());
    }
  }

  private static void addTable(Connection h2, H2Table heap) throws SQLException {
    StoredTable table = heap.table;
    Sql.execute(
        h2,
        "INSERT INTO STORED_TABLES VALUES (?, ?, ?, ?)",
        table.id(),
        table.name(),
        heap.id,
        table.primaryKey().toArray());
    for (int i = 0; i < table.columns().size(); i++) {
      Column column = table.columns().get(i);
      Sql.execute(
          h2,
          "INSERT INTO STORED_COLUMNS VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
          table.id(),
          i,
          column.name(),
          column.type().name(),
          column.precision(),
          column.scale(),
          column.nullable(),
          column.defaultSql());
    }
  }

  /** A number that no table or heap has had. */
  static long nextId(Connection h2) throws SQLException {
    return Sql.number(h2, "VALUES NEXT VALUE FOR IDS");
  }

  static void addUncommitted(Connection h2, RowBlock block) throws SQLException {
    Sql.execute(
        h2,
        "INSERT INTO UNCOMMITTED_BLOCKS VALUES (?, ?, ?)",
        block.heap().id,
        block.from(),
        block.to());
  }

  static void removeUncommitted(Connection h2, RowBlock block) throws SQLException {
    removeUncommitted(h2, block.heap().id, block.from());
  }

  private static boolean removeUncommitted(Connection h2, long heap, long from)
      throws SQLException {
    return Sql.execute(
            h2, "DELETE FROM UNCOMMITTED_BLOCKS WHERE HEAP = ? AND FROM_KEY = ?", heap, from)
        > 0;
  }

  /** Deletes a block's rows, unless it was never written or its heap has been dropped. */
  static void deleteBlock(Connection h2, long heap, long from, long to) throws SQLException {
    if (removeUncommitted(h2, heap, from)) {
      Sql.execute(h2, "DELETE FROM " + H2Table.name(heap) + " WHERE K >= ? AND K < ?", from, to);
    }
  }

  static void dropHeap(Connection h2, long heap) throws SQLException {
    Sql.execute(h2, "DELETE FROM UNCOMMITTED_BLOCKS WHERE HEAP = ?", heap);
    Sql.execute(h2, "DROP TABLE IF EXISTS " + H2Table.name(heap));
  }

  private static <T> List<T> list(ResultSet results, int column, Class<T> type)
      throws SQLException {
    return Arrays.stream((Object[]) results.getArray(column).getArray()).map(type::cast).toList();
  }
}
