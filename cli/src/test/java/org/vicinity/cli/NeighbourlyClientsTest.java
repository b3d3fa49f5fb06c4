package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one client does is no other's trouble. The server ends at its first OutOfMemoryError. */
@Timeout(180)
class NeighbourlyClientsTest {
  /** Ten thousand distinct texts of 100 KB each. */
  private static final String WIDE = "(SELECT n, REPEAT(s, 20000) AS s FROM t) wide";

  private static ServeProcess server;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    server = ServeProcess.start(folder, List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"));
    try (Connection client = connect()) {
      run(
          client,
          """
          CREATE TABLE t AS WITH digits(d) AS (VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)
          SELECT n, CAST(n + 10000 AS VARCHAR) AS s FROM (
            SELECT a.d * 1000 + b.d * 100 + c.d * 10 + e.d AS n FROM digits a, digits b, digits c, digits e)
          """);
      run(client, "CREATE TABLE notes (n INT)");
    }
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static Connection connect() throws SQLException {
    return DriverManager.getConnection(server.url());
  }

  private static void run(Connection client, String sql) throws SQLException {
    try (Statement statement = client.createStatement()) {
      statement.execute(sql);
    }
  }

  private static long number(Connection client, String sql) throws SQLException {
    try (Statement statement = client.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.next()).isTrue();
      return rows.getLong(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT s FROM @ ORDER BY 1",
        "SELECT s FROM @ ORDER BY 1 LIMIT 9000",
        "SELECT DISTINCT s FROM @",
        "SELECT n, MAX(s) FROM @ GROUP BY n",
        "SELECT ARRAY_AGG(s) FROM @",
        "SELECT s FROM @ EXCEPT SELECT s FROM t",
        "SELECT wide.s FROM t LEFT JOIN @ ON t.n = wide.n",
        "SELECT wide.s FROM t FULL JOIN @ ON t.n < wide.n",
        "SELECT s, ROW_NUMBER() OVER (ORDER BY s) FROM @",
        "SELECT * FROM NEAREST_POINTS((SELECT s AS id, n AS x, n AS y FROM @), 0, 0, 1)",
        "UPDATE t SET s = REPEAT(s, 20000)"
      })
  void aStatementThatWouldFillTheHeapFailsAlone(String sql) throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    FutureTask<Long> neighbour =
        new FutureTask<>(
            () -> {
              try (Connection client = connect()) {
                long notes = number(client, "SELECT COUNT(*) FROM notes");
                do {
                  run(client, "INSERT INTO notes VALUES (1)");
                  notes++;
                  assertThat(number(client, "SELECT COUNT(*) FROM t GROUP BY MOD(n, 2) ORDER BY 1"))
                      .isEqualTo(5000);
                } while (!done.get());
                return notes;
              }
            });
    new Thread(neighbour).start();
    try (Connection client = connect()) {
      try {
        assertThatThrownBy(() -> run(client, sql.replace("@", WIDE)))
            .hasFieldOrPropertyWithValue("SQLState", "53200");
      } finally {
        done.set(true);
      }
      assertThat(neighbour.get()).isEqualTo(number(client, "SELECT COUNT(*) FROM notes"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT CHAR_LENGTH(s) FROM (SELECT s FROM @ ORDER BY 1 DESC LIMIT 3)",
        "SELECT CHAR_LENGTH(MAX(s)) FROM @ GROUP BY MOD(n, 3)"
      })
  void aStatementThatKeepsLittleMayReadMoreThanTheHeap(String sql) throws Exception {
    try (Connection client = connect()) {
      assertThat(number(client, sql.replace("@", WIDE))).isEqualTo(100_000);
    }
  }

  @Test
  void aResultOfLargeRowsStreams() throws Exception {
    try (Connection client = connect()) {
      assertThat(number(client, "SELECT n, REPEAT(s, 200000) FROM t")).isZero();
    }
  }

  @Test
  void aWriterRunsNoReadersFilter() throws Exception {
    String nearest =
        "SELECT COUNT(*) FROM NEAREST_POINTS((SELECT * FROM places WHERE %s), 0, 0, 5)";
    // The second filter would take hours on the row that is added.
    List<String> filters =
        List.of("name SIMILAR TO '([a-z]| )+'", "REGEXP_LIKE(name, '(?=a)(.*a){12}b|home')");
    try (Connection reader = connect();
        Connection writer = connect()) {
      run(writer, "CREATE TABLE places (id INT, x DOUBLE, y DOUBLE, name VARCHAR)");
      run(writer, "INSERT INTO places VALUES (1, 0, 0, 'home')");
      for (String filter : filters) {
        assertThat(number(reader, nearest.formatted(filter))).isEqualTo(1);
      }
      run(writer, "INSERT INTO places VALUES (2, 1, 1, '%s')".formatted("a".repeat(12_000)));
      assertThat(number(reader, nearest.formatted(filters.get(0)))).isEqualTo(2);
    }
  }
}
