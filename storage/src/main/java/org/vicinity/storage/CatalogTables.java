package org.vicinity.storage;

import com.google.common.collect.ListMultimap;
import com.google.common.hash.Hashing;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.VicinityException;

/** The H2 tables that describe the users' tables and views. */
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
          "CREATE TABLE IF NOT EXISTS CATALOG_CHECKSUM (K INTEGER PRIMARY KEY, V VARBINARY)");

  private CatalogTables() {}

  /** The H2 tables that hold rows, in this format or an earlier one. */
  static List<String> dataTableNames(Connection h2) throws SQLException {
    return Sql.query(
            h2,
            results -> results.getString(1),
            "SELECT TABLE_NAME FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = 'PUBLIC'")
        .stream()
        .filter(name -> name.matches("[CDR]\\d+|UNCOMMITTED_BLOCKS"))
        .toList();
  }

  static void create(Connection h2) throws SQLException {
    for (String definition : DEFINITIONS) {
      Sql.execute(h2, definition);
    }
  }

  /** All that the catalog's tables say. */
  record Entries(List<H2Table> heaps, Collection<StoredView> views) {
    static Entries of(Contents contents) {
      return new Entries(
          contents.tables().values().stream().map(TableState::heap).toList(),
          contents.catalog().views());
    }

    private byte[] checksum() {
      List<@Nullable Object> facts = new ArrayList<>();
      for (H2Table heap :
          heaps.stream().sorted(Comparator.comparingLong(each -> each.id)).toList()) {
        Collections.addAll(
            facts, heap.id, heap.table.id(), heap.table.name(), heap.table.primaryKey());
        for (Column c : heap.table.columns()) {
          Collections.addAll(
              facts,
              c.name(),
              c.type().name(),
              c.precision(),
              c.scale(),
              c.nullable(),
              c.defaultSql());
        }
        heap.table
            .uniqueKeys()
            .forEach(key -> Collections.addAll(facts, key.name(), key.columns()));
      }
      for (StoredView view :
          views.stream().sorted(Comparator.comparing(StoredView::name)).toList()) {
        Collections.addAll(facts, view.name(), view.sql(), view.columnNames(), view.uses());
      }
      return Hashing.crc32c().hashUnencodedChars(facts.toString()).asBytes();
    }
  }

  static Entries read(Connection h2) throws SQLException {
    return new Entries(readHeaps(h2), readViews(h2));
  }

  /** Throws unless the entries are the ones that were written. */
  static Entries readChecked(Connection h2) throws SQLException {
    try {
      Entries entries = read(h2);
      List<byte[]> stored =
          Sql.query(h2, results -> results.getBytes(1), "SELECT V FROM CATALOG_CHECKSUM");
      if (stored.size() == 1 && Arrays.equals(stored.get(0), entries.checksum())) {
        return entries;
      }
    } catch (IllegalArgumentException
        | NullPointerException
        | ClassCastException
        | VicinityException e) {
      throw new SQLException("The catalog makes no sense", e);
    }
    throw new SQLException("The catalog fails its checksum");
  }

  static void writeChecksum(Connection h2, Entries entries) throws SQLException {
    Sql.execute(h2, "MERGE INTO CATALOG_CHECKSUM VALUES (0, ?)", entries.checksum());
  }

  private static List<H2Table> readHeaps(Connection h2) throws SQLException {
    record Entry(long id, String name, long heap, List<Integer> primaryKey) {}
    List<H2Table> heaps = new ArrayList<>();
    ListMultimap<Long, UniqueKey> uniqueKeys = UniqueKeyTable.read(h2);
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
      heaps.add(
          new H2Table(
              entry.heap,
              new StoredTable(
                  entry.id,
                  entry.name,
                  readColumns(h2, entry.id),
                  entry.primaryKey,
                  uniqueKeys.get(entry.id))));
    }
    return heaps;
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
    if (from.catalog() == to.catalog()
        && to.tables().values().stream().allMatch(state -> from.holds(state.heap()))) {
      return;
    }
    writeChecksum(h2, Entries.of(to));
    for (TableState state : from.tables().values()) {
      if (!to.holds(state.heap())) {
        Sql.execute(h2, "DELETE FROM STORED_TABLES WHERE ID = ?", state.heap().table.id());
        Sql.execute(h2, "DELETE FROM STORED_COLUMNS WHERE TABLE_ID = ?", state.heap().table.id());
        UniqueKeyTable.remove(h2, state.heap().table);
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
    UniqueKeyTable.add(h2, table);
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

  static <T> List<T> list(ResultSet results, int column, Class<T> type) throws SQLException {
    return Arrays.stream((Object[]) results.getArray(column).getArray()).map(type::cast).toList();
  }
}
