package org.vicinity.cli.generated;

import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vicinity.cli.PostgresSchema;

/**
 * Compares seeded queries with PostgreSQL and PostGIS. The properties {@code queries.first} and
 * {@code queries.count} choose other ones.
 */
@Tag("slow")
@PostgresSchema.Required
class GeneratedSqlTest {
  private static final int FIRST = Integer.getInteger("queries.first", 0);
  private static final int COUNT = Integer.getInteger("queries.count", 3000);
  private static final int QUERIES_FOR_EACH_DATA = 500;

  @RegisterExtension static final PostgresSchema PG = new PostgresSchema("generated");

  private final List<String> differences = new ArrayList<>();
  private int compared;
  private int withRows;

  @Test
  void theRowsAreThoseOfPostgres() throws SQLException {
    compareAll(GeneratedQueries::numbered, COUNT);
  }

  @Test
  void soAreThoseOfNestedQueries() throws SQLException {
    compareAll(NestedQueries::numbered, COUNT / 3);
  }

  private void compareAll(IntFunction<GeneratedQueries.Query> queries, int count)
      throws SQLException {
    try (Connection postgres = DriverManager.getConnection(PG.url());
        Connection vicinity = DriverManager.getConnection("jdbc:vicinity:mem:")) {
      // It takes tables that were never analysed for large, and would compile each query.
      run(postgres, List.of("SET jit = off"));
      for (int number = FIRST; compared < count; number++) {
        if (number == FIRST || number % QUERIES_FOR_EACH_DATA == 0) {
          List<String> definitions = GeneratedTables.definitions(number / QUERIES_FOR_EACH_DATA);
          run(postgres, definitions);
          run(vicinity, definitions);
        }
        compare(number, queries.apply(number), postgres, vicinity);
        assertThat(number - FIRST - compared)
            .as("refused by PostgreSQL")
            .isLessThan(20 + compared / 20);
      }
    }
    differences.sort(comparingInt(String::length));
    assertThat(differences.size())
        .as(() -> "differences, the shortest first:\n" + String.join("\n", differences))
        .isZero();
    assertThat(withRows).isGreaterThan(count / 2);
  }

  private void compare(
      int number, GeneratedQueries.Query query, Connection postgres, Connection vicinity) {
    Answer right;
    try {
      right = Answer.of(postgres, query);
    } catch (SQLException refused) {
      return;
    }
    compared++;
    withRows += right.rows().isEmpty() ? 0 : 1;
    Optional<String> difference;
    try {
      difference = Answer.of(vicinity, query).differenceFrom(right, query);
    } catch (SQLException e) {
      difference =
          Optional.of(e.getSQLState() + " " + e.getMessage().lines().findFirst().orElse(""));
    }
    difference.ifPresent(
        what -> differences.add("#%d %s -- %s".formatted(number, query.sql(), what)));
  }

  private static void run(Connection connection, List<String> statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }
}
