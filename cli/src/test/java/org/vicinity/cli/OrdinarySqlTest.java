package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Compares the operators that run on batches with Calcite's own, and with PostgreSQL. */
class OrdinarySqlTest {
  private static Connection vicinity;

  @BeforeAll
  static void createTables() throws SQLException {
    vicinity = DriverManager.getConnection("jdbc:vicinity:mem:");
    OrdinaryQueries.createTables(vicinity);
  }

  @AfterAll
  static void close() throws SQLException {
    vicinity.close();
  }

  /** A union is left to Calcite, and so is all that reads it. */
  @Test
  void batchesGiveTheRowsOfCalcitesOperators() throws SQLException {
    compare(1, 30, vicinity, "(SELECT * FROM $1 UNION ALL SELECT * FROM nothing)");
  }

  @Nested
  @PostgresSchema.Required
  class InPostgres {
    @RegisterExtension static final PostgresSchema PG = new PostgresSchema("ordinary");

    @Test
    void theRowsAreTheSame() throws SQLException {
      try (Connection postgres = DriverManager.getConnection(PG.url())) {
        OrdinaryQueries.createTables(postgres);
        PG.run("ANALYZE " + String.join(", ", OrdinaryQueries.TABLES));
        compare(2, 400, postgres, "$1");
      }
    }
  }

  private static void compare(int seed, int count, Connection reference, String tableInReference)
      throws SQLException {
    OrdinaryQueries queries = new OrdinaryQueries(seed);
    int withRows = 0;
    for (int i = 0; i < count; i++) {
      String query = queries.next();
      List<List<Object>> expected =
          rows(reference, query.replaceAll("\\{(\\w+)}", tableInReference));
      assertThat(rows(vicinity, query.replaceAll("[{}]", ""))).as(query).isEqualTo(expected);
      withRows += expected.size() > 1 ? 1 : 0;
    }
    assertThat(withRows).isGreaterThan(count / 4);
  }

  private static List<List<Object>> rows(Connection connection, String sql) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(
              result.getObject(i) instanceof Number number
                  ? (Object) number.doubleValue()
                  : result.getString(i));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
