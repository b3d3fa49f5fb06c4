package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs seeded sequences of writes and alterations on a database file and on PostgreSQL. */
@Tag("slow")
@PostgresSchema.Required
class WritesInPostgresTest {
  @RegisterExtension static final PostgresSchema PG = new PostgresSchema("writes");

  private static final int STEPS = 250;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void eachStatementHasTheSameOutcomeAndLeavesTheSameRows(int seed, @TempDir Path folder)
      throws SQLException {
    RandomWrites writes = new RandomWrites(seed);
    Set<String> outcomes = new HashSet<>();
    try (Connection postgres =
        DriverManager.getConnection(PG.url() + "&autosave=always&prepareThreshold=0")) {
      postgres.setAutoCommit(false);
      for (int step = 0; step < STEPS; ) {
        try (Connection ours =
            DriverManager.getConnection("jdbc:vicinity:" + folder.resolve("db"))) {
          ours.setAutoCommit(false);
          do {
            String sql = writes.next(columns(postgres));
            String expected = outcome(postgres, sql);
            assertThat(outcome(ours, sql)).as("step %d: %s", step, sql).isEqualTo(expected);
            assertThat(contents(ours))
                .as("after step %d: %s", step, sql)
                .isEqualTo(contents(postgres));
            outcomes.add(expected);
          } while (++step % 50 != 0);
          ours.commit();
          postgres.commit();
        }
      }
      outcome(postgres, "DROP TABLE IF EXISTS t CASCADE");
      postgres.commit();
    }
    assertThat(outcomes).contains("0 rows", "1 rows", "2 rows", "invalid", "violation");
  }

  private static String outcome(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      return statement.executeUpdate(sql) + " rows";
    } catch (SQLException e) {
      // Vicinity tells fewer faults apart, and may find another of a row's faults first.
      return e.getSQLState().matches("42(?!601).*")
          ? "invalid"
          : e.getSQLState().startsWith("23") ? "violation" : e.getSQLState();
    }
  }

  /** None if there is no table. */
  private static List<String> columns(Connection connection) throws SQLException {
    List<String> names = new ArrayList<>();
    try (ResultSet columns =
        connection.getMetaData().getColumns(null, schemaOf(connection), "t", "%")) {
      while (columns.next()) {
        names.add(columns.getString("COLUMN_NAME"));
      }
    }
    return names;
  }

  /** The table's columns, its keys and its rows. */
  private static List<Object> contents(Connection connection) throws SQLException {
    List<String> columns = columns(connection);
    if (columns.isEmpty()) {
      return List.of();
    }
    Set<String> keys = new TreeSet<>();
    try (ResultSet key =
        connection.getMetaData().getIndexInfo(null, schemaOf(connection), "t", true, true)) {
      while (key.next()) {
        keys.add(key.getString("INDEX_NAME") + " " + key.getInt("ORDINAL_POSITION"));
      }
    }
    return List.of(
        columns,
        keys,
        PostgresSchema.rows(connection, "SELECT * FROM t").stream().sorted().toList());
  }

  private static String schemaOf(Connection connection) throws SQLException {
    return connection.getMetaData().getURL().startsWith("jdbc:vicinity") ? "PUBLIC" : "writes";
  }
}
