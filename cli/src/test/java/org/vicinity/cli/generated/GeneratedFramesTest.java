package org.vicinity.cli.generated;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vicinity.cli.PostgresSchema;

/** Compares seeded windows and aggregates with PostgreSQL, on long partitions and awkward keys. */
@Tag("slow")
@PostgresSchema.Required
class GeneratedFramesTest {
  private static final int COUNT = Integer.getInteger("queries.count", 200);

  @RegisterExtension static final PostgresSchema PG = new PostgresSchema("frames");

  private static final List<String> AGGREGATES =
      List.of(
          "COUNT(<*|n|x|s>)",
          "<SUM|AVG|MIN|MAX>(<n|big|m|x>)",
          "<STDDEV|STDDEV_POP|VAR_SAMP|VAR_POP>(<n|big|m|x>)",
          "<COVAR_POP|COVAR_SAMP|REGR_SXX|REGR_SYY|REGR_SXY|REGR_COUNT|REGR_AVGX|REGR_AVGY>(<n|m|x>, <n|id|x>)",
          "<CORR|REGR_SLOPE|REGR_INTERCEPT|REGR_R2>(<n|x>, <n|id|x>)",
          "<BIT_AND|BIT_OR|BIT_XOR>(n)");

  private static final List<String> GROUP_AGGREGATES =
      List.of(
          "<COUNT|SUM|AVG|STDDEV>(DISTINCT <n|big|m|x>)",
          "COUNT(DISTINCT <odd|s|d>)",
          "<PERCENTILE_CONT|PERCENTILE_DISC>(<0|0.1|0.5|0.7|1>) WITHIN GROUP (ORDER BY <n|m|x><| DESC>)",
          "MODE() WITHIN GROUP (ORDER BY <n|m|x><| DESC>)");

  /** Their values depend on the order of peers. */
  private static final List<String> POSITIONAL =
      List.of(
          "ROW_NUMBER()",
          "NTILE(<1|7|500>)",
          "<LAG|LEAD>(<n|m><|, 0|, -2|, 5, 0|, n|, n, id>)",
          "<FIRST_VALUE|LAST_VALUE>(<n|id|x>)",
          "NTH_VALUE(<n|id>, <1|2|30>)");

  /** Sort keys, each with the offsets that suit it. */
  private static final List<List<String>> KEYS =
      List.of(
          List.of("<n|big>", "<0|1|3|20>"),
          List.of("<m|x|odd>", "<0|0.25|1.5|12>"),
          List.of("<d|ts>", "INTERVAL <'1' DAY|'36' HOUR|'20' DAY>"),
          // A month can bring two timestamps out of order, and PostgreSQL's frames never move back.
          List.of("d", "INTERVAL <'1' MONTH|'1' YEAR>"));

  private final Dice dice = new Dice(1);

  @Test
  void theRowsAreThoseOfPostgres() throws SQLException {
    try (Connection postgres = DriverManager.getConnection(PG.url());
        Connection vicinity = DriverManager.getConnection("jdbc:vicinity:mem:")) {
      for (String sql : definitions()) {
        for (Connection connection : List.of(postgres, vicinity)) {
          try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
          }
        }
      }
      for (int i = 0; i < COUNT; i++) {
        GeneratedQueries.Query query = i % 4 == 0 ? grouped() : windowed();
        assertThat(Answer.of(vicinity, query).differenceFrom(Answer.of(postgres, query), query))
            .as(query.sql())
            .isEmpty();
      }
    }
  }

  private List<String> definitions() {
    List<String> rows = new ArrayList<>();
    for (int id = 0; id < 250; id++) {
      LocalDate day = LocalDate.of(2024, 1, 1).plusDays(dice.below(200));
      rows.add(
          Stream.of(
                  dice.fill("<1|1|1|1|2|3>"),
                  dice.below(40) - 5,
                  1_700_000_000_000L + dice.below(60),
                  dice.below(3000) / 100.0,
                  dice.below(160) / 4.0 - 10,
                  dice.fill("'<a|b|B|ab>'"),
                  "DATE '%s'".formatted(day),
                  "TIMESTAMP '%s %02d:00:00'".formatted(day, dice.below(24)))
              .map(value -> dice.oneIn(8) ? "NULL" : value.toString())
              .collect(Collectors.joining(", ", "(" + id + ", ", ")")));
    }
    return List.of(
        "CREATE TABLE base (id INT, g INT, n INT, big BIGINT, m DECIMAL(6, 2), x FLOAT8, s VARCHAR(2), d DATE, ts TIMESTAMP)",
        "INSERT INTO base VALUES " + String.join(", ", rows),
        """
        CREATE VIEW t AS SELECT base.*, CASE MOD(id, 9)
          WHEN 0 THEN CAST(word AS FLOAT8) WHEN 1 THEN x * 0 ELSE x END AS odd
        FROM base LEFT JOIN (VALUES (1, 'NaN'), (2, 'Infinity'), (3, '-Infinity')) v (h, word) ON g = h
        """);
  }

  private GeneratedQueries.Query grouped() {
    List<String> calls =
        Stream.generate(() -> aggregate(dice.oneIn(2) ? AGGREGATES : GROUP_AGGREGATES))
            .limit(4)
            .toList();
    return query(
        "SELECT MIN(id), %s FROM t %s",
        calls,
        false,
        dice.fill(
            "<||WHERE id = 3|WHERE id = -1> GROUP BY <()|g|odd|g, s|ROLLUP (g, s)|CUBE (s, odd)|GROUPING SETS ((g), (s), ())>"));
  }

  private GeneratedQueries.Query windowed() {
    List<String> calls = Stream.generate(this::windowCall).limit(4).toList();
    return query("SELECT id, %s FROM t %s", calls, true, "ORDER BY id");
  }

  private static GeneratedQueries.Query query(
      String form, List<String> calls, boolean ordered, String rest) {
    return new GeneratedQueries.Query(
        form.formatted(String.join(", ", calls), rest),
        Collections.nCopies(calls.size() + 1, Kind.INEXACT),
        ordered);
  }

  private String aggregate(List<String> forms) {
    return dice.fill(dice.pick(forms) + "<||| FILTER (WHERE s = 'a')>");
  }

  private String windowCall() {
    List<String> key = dice.pick(KEYS);
    String sorted =
        dice.fill(
            "<|PARTITION BY g |PARTITION BY g, s |PARTITION BY odd >ORDER BY "
                + key.get(0)
                + "<| DESC><| NULLS FIRST| NULLS LAST>");
    return switch (dice.below(6)) {
      case 0 -> dice.fill("<RANK|DENSE_RANK|PERCENT_RANK|CUME_DIST>() OVER (" + sorted + ")");
      case 1 ->
          "%s OVER (%s, id %s)"
              .formatted(dice.fill(dice.pick(POSITIONAL)), sorted, frame("ROWS", "<0|1|3|40>"));
      case 2 ->
          "%s OVER (%s, id %s)"
              .formatted(aggregate(AGGREGATES), sorted, frame("ROWS", "<0|1|3|40>"));
      default ->
          "%s OVER (%s %s)".formatted(aggregate(AGGREGATES), sorted, frame("RANGE", key.get(1)));
    };
  }

  private String frame(String unit, String offsets) {
    List<String> bounds =
        List.of(
            "UNBOUNDED PRECEDING",
            offsets + " PRECEDING",
            "CURRENT ROW",
            offsets + " FOLLOWING",
            "UNBOUNDED FOLLOWING");
    int start = dice.below(4);
    int first = Math.max(1, start);
    return dice.fill(
        "%s BETWEEN %s AND %s<||| EXCLUDE CURRENT ROW| EXCLUDE GROUP| EXCLUDE TIES>"
            .formatted(
                unit, bounds.get(start), bounds.get(first + dice.below(bounds.size() - first))));
  }
}
