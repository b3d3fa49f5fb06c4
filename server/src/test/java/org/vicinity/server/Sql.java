package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** What the tests of the driver and the server share. */
final class Sql {
  private static final String DIGITS = "(VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)";

  /** The numbers 0 to 999, in column n of table thousand. */
  static final String THOUSAND =
      "CREATE TABLE thousand AS SELECT a.d * 100 + b.d * 10 + c.d AS n FROM %s a(d), %s b(d), %s c(d)"
          .formatted(DIGITS, DIGITS, DIGITS);

  /** Would work for days. */
  static final String ENDLESS =
      "SELECT SUM(a.n + b.n + c.n + d.n) FROM thousand a, thousand b, thousand c, thousand d";

  private Sql() {}

  /** For a server on a free loopback port, with a database in memory. */
  static ServerBuilder server() {
    return server("mem:");
  }

  static ServerBuilder server(String database) {
    return VicinityServer.builder(database).port(0);
  }

  static VicinityServer serve() {
    return server().start();
  }

  static Connection connect(VicinityServer server) throws SQLException {
    return connect(server, "");
  }

  static Connection connect(VicinityServer server, String properties) throws SQLException {
    return DriverManager.getConnection(server.jdbcUrl() + properties);
  }

  static void run(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  static List<String> rows(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(query));
    }
  }

  /** Each row as text, of the named columns or else of all. Closes the result. */
  static List<String> rows(ResultSet result, String... columns) throws SQLException {
    try (result) {
      List<String> rows = new ArrayList<>();
      int count = columns.length > 0 ? columns.length : result.getMetaData().getColumnCount();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 0; i < count; i++) {
          row.add(columns.length > 0 ? result.getString(columns[i]) : result.getString(i + 1));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  static SQLException failure(String state, ThrowingCallable call) {
    SQLException failure = catchThrowableOfType(SQLException.class, call);
    assertThat((Throwable) failure).as("a failure with SQLSTATE " + state).isNotNull();
    assertThat(failure.getSQLState()).as(failure.getMessage()).isEqualTo(state);
    return failure;
  }

  static String message(String state, ThrowingCallable call) {
    return failure(state, call).getMessage();
  }

  static void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
    while (!condition.call()) {
      assertThat(System.nanoTime() - deadline).as("time past the deadline").isNegative();
      Thread.sleep(20);
    }
  }
}
