package org.vicinity.adapter.attach;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.AnyOf;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.runtime.Scannable;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.adapter.storage.Column;
import org.vicinity.adapter.storage.Condition;

/** A table of an attached database. A scan asks it only for the columns and rows that it needs. */
record RemoteTable(AttachedDatabase database, String quote, String from, List<RemoteColumn> columns)
    implements Scannable {
  /** Counting the rows could take longer than the query. */
  private static final int ASSUMED_ROW_COUNT = 100_000;

  static SqlTable describe(
      AttachedDatabase database, Connection connection, @Nullable String schema, String name)
      throws SQLException {
    String quote = connection.getMetaData().getIdentifierQuoteString().strip();
    String from = (schema == null ? "" : quoted(schema, quote) + ".") + quoted(name, quote);
    List<String> key = primaryKey(connection, schema, name);
    List<RemoteColumn> columns = new ArrayList<>();
    try (java.sql.Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("SELECT * FROM " + from + " WHERE 1 = 0")) {
      ResultSetMetaData metadata = none.getMetaData();
      for (int i = 1; i <= metadata.getColumnCount(); i++) {
        columns.add(RemoteColumn.of(metadata, i, !key.contains(metadata.getColumnName(i))));
      }
    }
    List<Column> ours = columns.stream().map(RemoteColumn::column).toList();
    List<Integer> keyPositions =
        key.stream().map(ours.stream().map(Column::name).toList()::indexOf).toList();
    return new SqlTable(
        ours, keyPositions, ASSUMED_ROW_COUNT, new RemoteTable(database, quote, from, columns));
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
  public KeyedRows scan(Execution execution, int[] wanted, List<AnyOf> conditions) {
    List<RemoteColumn> read = Arrays.stream(wanted).mapToObj(columns::get).toList();
    List<Object> parameters = new ArrayList<>();
    StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    conditions.forEach(anyOf -> clause(anyOf, parameters).ifPresent(where::add));
    String select = read.isEmpty() ? "1" : read.stream().map(this::nameOf).collect(joining(", "));
    return KeyedRows.counting(
        new RemoteRows(
            database,
            "SELECT " + select + " FROM " + from + where,
            parameters,
            read,
            execution.control()));
  }

  /** Empty, and with no parameter added, unless every alternative can be tested there. */
  private Optional<String> clause(AnyOf anyOf, List<Object> parameters) {
    List<Object> values = new ArrayList<>();
    StringJoiner clause = new StringJoiner(" OR ", "(", ")");
    for (Condition condition : anyOf.conditions()) {
      RemoteColumn column = columns.get(condition.column());
      Optional<String> test = column.test(nameOf(column), condition, values);
      if (test.isEmpty()) {
        return test;
      }
      clause.add(test.get());
    }
    parameters.addAll(values);
    return Optional.of(clause.toString());
  }

  private String nameOf(RemoteColumn column) {
    return quoted(column.column().name(), quote);
  }
}
