package org.vicinity.engine.attach;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.scan.Scannable;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.storage.AnyOf;
import org.vicinity.storage.Column;
import org.vicinity.storage.Condition;

/** A table of an attached database. A scan asks it only for the columns and rows that it needs. */
record RemoteTable(
    AttachedDatabase database, RemoteDialect dialect, String from, List<RemoteColumn> columns)
    implements Scannable {
  /** Counting the rows could take longer than the query. */
  private static final int ASSUMED_ROW_COUNT = 100_000;

  static SqlTable describe(
      AttachedDatabase database, RemoteLink link, @Nullable String schema, String name)
      throws SQLException {
    Connection connection = link.connection();
    String quote = connection.getMetaData().getIdentifierQuoteString().strip();
    String from = (schema == null ? "" : quoted(schema, quote) + ".") + quoted(name, quote);
    List<String> key = primaryKey(connection, schema, name);
    List<RemoteColumn> columns = new ArrayList<>();
    try (ResultSet none = link.prepare("SELECT * FROM " + from + " WHERE 1 = 0").executeQuery()) {
      ResultSetMetaData metadata = none.getMetaData();
      for (int i = 1; i <= metadata.getColumnCount(); i++) {
        String columnName = metadata.getColumnName(i);
        RemoteColumn column = RemoteColumn.of(metadata, i, quoted(columnName, quote));
        // Any geometry may be of a kind that is read as NULL.
        boolean mayBeLost = column.type() == SqlTypeName.GEOMETRY || link.dialect().mayLose(column);
        columns.add(key.contains(columnName) && !mayBeLost ? column.notNull() : column);
      }
    }
    List<Column> ours = columns.stream().map(RemoteColumn::column).toList();
    List<Integer> keyPositions =
        key.stream().map(ours.stream().map(Column::name).toList()::indexOf).toList();
    return new SqlTable(
        ours,
        keyPositions,
        ASSUMED_ROW_COUNT,
        new RemoteTable(database, link.dialect(), from, columns));
  }

  static List<String> primaryKey(Connection connection, @Nullable String schema, String name)
      throws SQLException {
    Map<Integer, String> key = new TreeMap<>();
    try (ResultSet rows =
        connection.getMetaData().getPrimaryKeys(connection.getCatalog(), schema, name)) {
      while (rows.next()) {
        key.put(rows.getInt("KEY_SEQ"), rows.getString("COLUMN_NAME"));
      }
    }
    return List.copyOf(key.values());
  }

  private static String quoted(String name, String quote) {
    return quote + name.replace(quote, quote + quote) + quote;
  }

  @Override
  public Rows scan(Execution execution, List<Integer> wanted, List<AnyOf> conditions) {
    List<RemoteColumn> read = wanted.stream().map(columns::get).toList();
    List<Object> parameters = new ArrayList<>();
    StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    conditions.forEach(anyOf -> clause(anyOf, parameters).ifPresent(where::add));
    return new RemoteRows(
        database, dialect.select(read, from + where), parameters, read, execution.control());
  }

  /** Empty, and with no parameter added, unless every alternative can be tested there. */
  private Optional<String> clause(AnyOf anyOf, List<Object> parameters) {
    List<Object> values = new ArrayList<>();
    StringJoiner clause = new StringJoiner(" OR ", "(", ")");
    for (Condition condition : anyOf.conditions()) {
      Optional<String> test = columns.get(condition.column()).test(dialect, condition, values);
      if (test.isEmpty()) {
        return test;
      }
      clause.add(test.get());
    }
    parameters.addAll(values);
    return Optional.of(clause.toString());
  }
}
