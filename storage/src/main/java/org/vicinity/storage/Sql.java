package org.vicinity.storage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the SQL that this package generates. Users' text reaches H2 only as parameters. */
final class Sql {
  /** Reads a result, or its current row. */
  interface ResultReader<T> {
    T read(ResultSet results) throws SQLException;
  }

  private Sql() {}

  /** Returns how many rows it changed. */
  static int execute(Connection connection, String sql, @Nullable Object... parameters)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      return statement.executeUpdate();
    }
  }

  /** Reads each row of a result. */
  static <T> List<T> query(
      Connection connection, ResultReader<T> rowReader, String sql, @Nullable Object... parameters)
      throws SQLException {
    return read(
        connection,
        results -> {
          List<T> rows = new ArrayList<>();
          while (results.next()) {
            rows.add(rowReader.read(results));
          }
          return rows;
        },
        sql,
        parameters);
  }

  static <T> T read(
      Connection connection, ResultReader<T> reader, String sql, @Nullable Object... parameters)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      try (ResultSet results = statement.executeQuery()) {
        return reader.read(results);
      }
    }
  }

  static long number(Connection connection, String sql) throws SQLException {
    return query(connection, results -> results.getLong(1), sql).get(0);
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
  }
}
