package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;

/** A JDBC connection, to Vicinity or a peer. Closing it closes its statements. */
class SqlClient implements AutoCloseable {
  final Connection connection;

  /** Reads the current row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  SqlClient(String url) throws SQLException {
    this.connection = DriverManager.getConnection(url);
  }

  static String literal(Path file) {
    return "'" + file.toString().replace("'", "''") + "'";
  }

  static PreparedStatement bind(PreparedStatement statement, Object... parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  static <T> List<T> rows(PreparedStatement query, RowReader<T> reader, Object... parameters)
      throws SQLException {
    return drain(bind(query, parameters).executeQuery(), reader);
  }

  /** Runs a query as a plain statement. */
  final <T> List<T> rows(String sql, RowReader<T> reader) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return drain(statement.executeQuery(sql), reader);
    }
  }

  /** Runs a query that has no NULLs, and reads every value in a form that all drivers share. */
  final List<List<Object>> values(String sql) throws SQLException {
    return rows(sql, SqlClient::valuesAt);
  }

  private static List<Object> valuesAt(ResultSet row) throws SQLException {
    ResultSetMetaData columns = row.getMetaData();
    List<Object> values = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      values.add(
          switch (columns.getColumnType(i)) {
            case Types.DOUBLE, Types.DECIMAL -> row.getDouble(i);
            case Types.TIMESTAMP -> row.getTimestamp(i).toLocalDateTime();
            case Types.VARCHAR -> row.getString(i);
            default -> row.getLong(i);
          });
    }
    return values;
  }

  final String text(String sql) throws SQLException {
    return String.join("\n", rows(sql, row -> row.getString(1)));
  }

  final PreparedStatement prepare(String sql) throws SQLException {
    return connection.prepareStatement(sql);
  }

  final void execute(String... statements) throws SQLException {
    for (String sql : statements) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(sql);
      }
    }
  }

  private static <T> List<T> drain(ResultSet results, RowReader<T> reader) throws SQLException {
    try (results) {
      List<T> rows = new ArrayList<>();
      while (results.next()) {
        rows.add(reader.read(results));
      }
      return rows;
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
