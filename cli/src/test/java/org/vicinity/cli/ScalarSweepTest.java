package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Compares each scalar function, operator and cast with PostgreSQL's, on edge values and seeded
 * ordinary ones. {@code scalar-sweep.txt} has the values and the expressions.
 */
@Tag("slow")
@PostgresSchema.Required
class ScalarSweepTest {
  @RegisterExtension static final PostgresSchema PG = new PostgresSchema("sweep");

  private static final int ROWS = 90;
  private static final int ROWS_AS_LITERALS = Integer.getInteger("sweep.literals", 2);
  private static final int COLUMNS_OF_A_KIND = 4;
  private static final Pattern KIND = Pattern.compile("@(\\w+) (.+?): (.*)");
  private static final Pattern ARGUMENT = Pattern.compile("#([a-z]+)(\\d?)");

  /** A call that fails, which matches any other failure. */
  private record Failure(String state, String message) {}

  private final Random random = new Random(Long.getLong("sweep.seed", 1));
  private final Map<String, String> typeOfColumn = new LinkedHashMap<>();
  private final Map<String, List<String>> valuesOfColumn = new HashMap<>();
  private final List<String> differences = new ArrayList<>();

  @Test
  void everyExpressionGivesPostgresValues() throws IOException, SQLException {
    List<String> expressions = new ArrayList<>();
    for (String line :
        Resources.readLines(
            Resources.getResource(getClass(), "scalar-sweep.txt"), StandardCharsets.UTF_8)) {
      Matcher kind = KIND.matcher(line);
      if (kind.matches()) {
        addColumns(kind.group(1), kind.group(2), Splitter.on(" ; ").splitToList(kind.group(3)));
      } else if (!line.isBlank() && !line.startsWith("--")) {
        Splitter.on(" ; ").split(line).forEach(expressions::add);
      }
    }
    expressions.removeIf(
        Pattern.compile(System.getProperty("sweep.only", "")).asPredicate().negate());
    try (Connection vicinity = DriverManager.getConnection("jdbc:vicinity:mem:");
        Connection postgres = DriverManager.getConnection(PG.url());
        Statement ours = vicinity.createStatement();
        Statement theirs = postgres.createStatement()) {
      fill(ours, "");
      theirs.execute("SET TIME ZONE 'UTC'");
      fill(theirs, " COLLATE \"C.utf8\"");
      for (String expression : expressions) {
        compare(expression, vicinity, postgres);
      }
    }
    assertThat(expressions).isNotEmpty();
    assertThat(differences.size()).as(() -> String.join("\n", differences)).isZero();
  }

  /** Each column has every edge value, as far as there is room, and ordinary ones for the rest. */
  private void addColumns(String kind, String type, List<String> edges) {
    for (int i = 0; i < COLUMNS_OF_A_KIND; i++) {
      List<String> values = new ArrayList<>(List.of("NULL"));
      while (values.size() < ROWS) {
        edges.forEach(edge -> values.add(edge.equals("...") ? ordinary(type) : edge));
      }
      List<String> column = values.subList(0, ROWS);
      Collections.shuffle(column, random);
      typeOfColumn.put(kind + i, type);
      valuesOfColumn.put(kind + i, column);
    }
  }

  private String ordinary(String type) {
    LocalDateTime moment =
        LocalDateTime.of(1950, 1, 1, 0, 0)
            .plusNanos(random.nextLong(3_000_000_000_000L) * 1_000_000);
    return switch (type) {
      case "DATE" -> "'" + moment.toLocalDate() + "'";
      case "TIME" -> "'" + moment.toLocalTime() + "'";
      case "TIMESTAMP" -> "'" + moment + "'";
      case "INTEGER", "BIGINT" -> Integer.toString(random.nextInt(-2000, 2000));
      case "DOUBLE PRECISION", "REAL" -> "'" + random.nextGaussian() * 50 + "'";
      default -> BigDecimal.valueOf(random.nextInt(-99_999, 99_999), 2).toPlainString();
    };
  }

  private void fill(Statement database, String collation) throws SQLException {
    StringJoiner columns =
        new StringJoiner(", ", "CREATE TABLE sweep (id INTEGER PRIMARY KEY, ", ")");
    typeOfColumn.forEach(
        (name, type) -> columns.add(name + " " + type + (type.equals("TEXT") ? collation : "")));
    database.execute(columns.toString());
    for (int row = 0; row < ROWS; row++) {
      StringJoiner values = new StringJoiner(", ", "INSERT INTO sweep VALUES (" + row + ", ", ")");
      for (String column : typeOfColumn.keySet()) {
        values.add(valuesOfColumn.get(column).get(row));
      }
      database.execute(values.toString());
    }
  }

  /** Runs on columns, and for a few rows on literals, which are computed while planning. */
  private void compare(String expression, Connection vicinity, Connection postgres)
      throws SQLException {
    List<String> spellings = Splitter.on(" => ").splitToList(expression);
    String ours = spellings.get(0);
    String onColumns = withArguments(ours, column -> column);
    String query = "SELECT %s FROM sweep WHERE id = %s";
    String theirs = withArguments(spellings.get(spellings.size() - 1), column -> column);
    int values = 0;
    int literalsLeft = ROWS_AS_LITERALS;
    for (int i = 0, row = random.nextInt(ROWS); i < ROWS; i++, row = (row + 1) % ROWS) {
      int current = row;
      Object expected = outcome(postgres, query.formatted(theirs, "?"), row);
      Object actual = outcome(vicinity, query.formatted(onColumns, "?"), row);
      String onLiterals = withArguments(ours, column -> literal(column, current));
      values += expected instanceof Failure ? 0 : 1;
      if (matches(expected, actual) && !(actual instanceof Failure) && literalsLeft-- > 0) {
        String isSame = " AND (%s) IS NOT DISTINCT FROM (%s)".formatted(onLiterals, onColumns);
        actual = outcome(vicinity, query.formatted(onLiterals, "?" + isSame), row);
        onLiterals += " as literals";
      }
      if (!matches(expected, actual)) {
        differences.add("%s gives %s, not %s".formatted(onLiterals, actual, expected));
        return;
      }
    }
    if (values < 3) {
      differences.add(expression + " hardly ever has a value in PostgreSQL");
    }
  }

  /**
   * The first {@code #int} is the column int0, the second int1, and {@code #int0} is int0 again.
   */
  private static String withArguments(String expression, UnaryOperator<String> spell) {
    Map<String, Integer> used = new HashMap<>();
    return ARGUMENT
        .matcher(expression)
        .replaceAll(
            argument -> {
              String kind = argument.group(1);
              String number =
                  argument.group(2).isEmpty()
                      ? "" + (used.merge(kind, 1, Integer::sum) - 1)
                      : argument.group(2);
              return Matcher.quoteReplacement(spell.apply(kind + number));
            });
  }

  private String literal(String column, int row) {
    String type = typeOfColumn.get(column);
    String value = valuesOfColumn.get(column).get(row);
    if (!value.equals("NULL") && Set.of("TEXT", "INTEGER").contains(type)) {
      return value.startsWith("-") ? "(" + value + ")" : value;
    }
    return !value.equals("NULL") && Set.of("DATE", "TIME", "TIMESTAMP").contains(type)
        ? type + " " + value
        : "CAST(%s AS %s)".formatted(value, type);
  }

  private static Object outcome(Connection connection, String sql, int row) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setInt(1, row);
      try (ResultSet result = statement.executeQuery()) {
        if (!result.next()) {
          return "no row";
        }
        return result.getObject(1) == null
            ? Optional.empty()
            : switch (result.getMetaData().getColumnType(1)) {
              case Types.DATE -> result.getObject(1, LocalDate.class).atStartOfDay();
              case Types.TIME -> result.getObject(1, LocalTime.class);
              case Types.TIMESTAMP -> result.getObject(1, LocalDateTime.class);
              default -> result.getObject(1);
            };
      }
    } catch (SQLException e) {
      return new Failure(e.getSQLState(), e.getMessage().lines().findFirst().orElse(""));
    }
  }

  /**
   * Allows for two rows of the manual's table: floating point never fails, and years end at 9999.
   */
  private static boolean matches(Object expected, Object actual) {
    if (actual instanceof Failure failure) {
      return failure.state.startsWith("22")
          && (expected instanceof Failure
              || (expected instanceof LocalDateTime moment
                  && (moment.getYear() < 1 || moment.getYear() > 9999)));
    } else if (expected instanceof Failure failure) {
      return (actual instanceof Double || actual instanceof Float)
          && (!Double.isFinite(((Number) actual).doubleValue())
              || failure.message.endsWith("underflow"));
    } else if (!(expected instanceof Number && actual instanceof Number)) {
      return expected.equals(actual);
    } else if (Stream.of(expected, actual)
        .noneMatch(number -> number instanceof Double || number instanceof Float)) {
      return new BigDecimal(expected.toString()).compareTo(new BigDecimal(actual.toString())) == 0;
    }
    double wanted = ((Number) expected).doubleValue();
    double given = ((Number) actual).doubleValue();
    double precision = expected instanceof Float || actual instanceof Float ? 1e-6 : 1e-12;
    return Double.compare(wanted, given) == 0
        || (Double.isFinite(wanted)
            && Math.abs(wanted - given) <= precision * Math.abs(wanted) + 1e-15);
  }
}
