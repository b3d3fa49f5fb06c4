package org.vicinity.engine.plan;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.engine.TestDatabase;

/**
 * We choose Calcite's rules ourselves, so ordinary SQL is held to H2's answers on seeded tables. In
 * each query V stands for a column whose name would break generated code, were it put there.
 */
class PlainSqlTest {
  private static final String ODD_NAME = "\"v; \"\"x\"\" */ \\u000a é\"";
  private static final TestDatabase db = new TestDatabase();
  private static Connection reference;

  @BeforeAll
  static void fillBoth() throws SQLException {
    reference = DriverManager.getConnection("jdbc:h2:mem:;DEFAULT_NULL_ORDERING=HIGH");
    Random random = new Random(11);
    Supplier<String> small =
        () -> random.nextInt(8) == 0 ? "NULL" : Integer.toString(random.nextInt(6));
    for (String table : List.of("a", "b", "c")) {
      String rows =
          IntStream.range(0, 25)
              .mapToObj(
                  id ->
                      "(%d, %s, %s, %s * 0.25, NULLIF('s%d', 's0'))"
                          .formatted(
                              id, small.get(), small.get(), random.nextInt(9), random.nextInt(4)))
              .collect(joining(", "));
      for (String sql :
          List.of(
              "CREATE TABLE %s (id INT PRIMARY KEY, g BIGINT, %s INT, d DOUBLE, s VARCHAR)"
                  .formatted(table, ODD_NAME),
              "INSERT INTO %s VALUES %s".formatted(table, rows))) {
        db.run(sql);
        try (java.sql.Statement statement = reference.createStatement()) {
          statement.execute(sql);
        }
      }
    }
  }

  @AfterAll
  static void close() throws SQLException {
    db.close();
    reference.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT V, V, id FROM a WHERE V BETWEEN 1 AND 3 OR s IS NULL",
        "SELECT DISTINCT V, s FROM a WHERE g NOT IN (1, 2)",
        "SELECT id FROM a WHERE id IN (1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,99)",
        "SELECT id, V FROM a ORDER BY V DESC, s NULLS FIRST, id LIMIT 9 OFFSET 2",
        "SELECT id FROM a ORDER BY d + id, id OFFSET 20 ROWS",
        "SELECT id FROM (SELECT * FROM a ORDER BY d, id LIMIT 10) t WHERE g > 1 ORDER BY id DESC",
        "SELECT V, COUNT(*), COUNT(DISTINCT g), SUM(DISTINCT g), MAX(s), AVG(d) FROM a GROUP BY V HAVING COUNT(*) > 1",
        "SELECT COUNT(*), SUM(g), MIN(s) FROM a WHERE id < 0",
        "SELECT COUNT(*) FROM a WHERE 1 = 0",
        "SELECT s, COUNT(*) FILTER (WHERE V > 2), STDDEV_POP(d), AVG(V), VAR_SAMP(g) FROM a GROUP BY s",
        "SELECT id, ROW_NUMBER() OVER (PARTITION BY V ORDER BY id DESC), SUM(d) OVER (ORDER BY g), AVG(V) OVER (PARTITION BY s), LAG(s) OVER (ORDER BY id) FROM a",
        "SELECT id FROM (SELECT id, RANK() OVER (PARTITION BY g ORDER BY d) r FROM a) t WHERE r = 1 AND id > 3",
        "SELECT * FROM a JOIN b ON a.V = b.g AND a.d < b.d",
        "SELECT * FROM a LEFT JOIN b ON a.g = b.g AND a.s = 's1' WHERE b.id IS NULL OR b.d > 1",
        "SELECT a.id, b.V FROM a RIGHT JOIN b ON a.V > b.V + 3",
        "SELECT a.id, b.id FROM a JOIN b ON a.V IS NOT DISTINCT FROM b.V AND a.s = b.s",
        "SELECT a.id, b.id FROM a JOIN b ON a.V = b.V AND a.s = b.s",
        "SELECT a.id, b.id FROM a JOIN b ON a.V + 1 = b.d",
        "SELECT a.id, b.id, c.id FROM a, b, c WHERE a.g = c.g AND b.V = c.V AND a.id < 9",
        "SELECT COUNT(*) FROM a, b, c",
        "SELECT a.g, a.id, b.id FROM a JOIN b USING (g)",
        "SELECT id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE b.V = a.V AND b.d > a.d)",
        "SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE b.g > a.g + 2)",
        "SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE b.g = a.g AND NOT EXISTS (SELECT 1 FROM c WHERE c.V = b.V AND c.s = a.s))",
        "SELECT id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE b.g = a.g AND b.id IN (SELECT c.id FROM c WHERE c.s = a.s AND c.d > 1))",
        "SELECT id, (SELECT MAX(b.id) FROM b WHERE b.V = a.V AND b.d > (SELECT AVG(c.d) FROM c WHERE c.g = b.g)) FROM a",
        "SELECT id, (SELECT SUM(b.id) FROM b LEFT JOIN c ON b.id = c.id AND c.g = a.g WHERE c.id IS NULL) FROM a",
        "SELECT id FROM a WHERE EXISTS (SELECT g FROM b WHERE b.V = a.V UNION SELECT g FROM c WHERE c.id = a.g + 22)",
        "SELECT id, (SELECT COUNT(*) FROM b WHERE b.V = a.V HAVING COUNT(*) < 4) FROM a",
        "SELECT id, (SELECT (SELECT MIN(b.id) FROM b WHERE b.g = a.g)) FROM a",
        "SELECT id, (SELECT (SELECT MAX(c.id) FROM c WHERE c.g = a.g) + (SELECT COUNT(*) FROM c WHERE c.V = b.V AND c.d < a.d) FROM b WHERE b.id = a.id) FROM a",
        "SELECT id, (SELECT MIN(b.d - a.d) FROM b WHERE b.id <> a.id) FROM a",
        "SELECT id FROM a WHERE V IN (SELECT V FROM b WHERE id < 5)",
        "SELECT id FROM a WHERE V NOT IN (SELECT V FROM b WHERE b.id < 9 AND b.g = a.g)",
        "SELECT id, V IN (SELECT g FROM b WHERE id < 4) FROM a",
        "SELECT id FROM a WHERE (g, s) IN (SELECT g, s FROM b)",
        "SELECT id FROM a WHERE (g, s) = (1, 's1') OR id = 3",
        "SELECT id FROM a WHERE d >= ALL (SELECT d FROM b WHERE b.g = a.g)",
        "SELECT id, (SELECT COUNT(*) FROM b WHERE b.V = a.V), (SELECT MAX(d) FROM c WHERE c.g < a.g) FROM a",
        "SELECT id FROM a WHERE (SELECT COUNT(*) FROM b WHERE b.V = a.V AND b.id < 6) = 0",
        "SELECT id, (SELECT b.id FROM b WHERE b.g = a.g ORDER BY b.d, b.id LIMIT 1) FROM a",
        "SELECT id, (SELECT COUNT(*) FROM b WHERE b.g = a.g OR a.g IS NULL) FROM a",
        "SELECT g, (SELECT COUNT(*) FROM b WHERE b.g = a.g) FROM a GROUP BY g",
        "SELECT a.id, c.id FROM a JOIN c ON a.g = c.g AND EXISTS (SELECT 1 FROM b WHERE b.id = a.id AND b.V > 2)",
        "SELECT V, s FROM a UNION SELECT g, s FROM b",
        "SELECT V FROM a UNION ALL SELECT d FROM b ORDER BY 1 LIMIT 12",
        "SELECT V, s FROM a INTERSECT SELECT V, s FROM b",
        "SELECT V, s FROM a EXCEPT SELECT V, s FROM b",
        "WITH t AS (SELECT g, SUM(V) total FROM a GROUP BY g) SELECT x.g, y.g FROM t x JOIN t y ON x.total < y.total",
        "WITH RECURSIVE t (n) AS (SELECT 0 UNION ALL SELECT a.id FROM t JOIN a ON a.id > t.n + 6) SELECT n FROM t",
        "SELECT CASE WHEN V > 2 THEN 'big' WHEN V > 0 THEN 'small' END, COALESCE(s, 'none') || '!', ABS(-d), MOD(id, 3), UPPER(s), SUBSTRING(s FROM 2) FROM a",
        "SELECT id FROM a WHERE g <> 0 AND 10 / g > 2",
        "SELECT id, CASE WHEN g = 0 THEN NULL ELSE 10 / g END FROM a",
        "SELECT id * 1.5, ROUND(d, 1), CAST(id AS VARCHAR), POWER(id, 2), FLOOR(d), d > 0.5, LEAST(id, 3) FROM a"
      })
  void givesTheRowsThatH2Does(String template) throws SQLException {
    String sql = template.replaceAll("\\bV\\b", Matcher.quoteReplacement(ODD_NAME));
    List<String> expected = new ArrayList<>();
    try (java.sql.Statement statement = reference.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          row.add(rows.getObject(i));
        }
        expected.add(text(row));
      }
    }
    List<String> actual = db.rows(sql).stream().map(PlainSqlTest::text).toList();
    assertThat(actual).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    if (sql.matches(".*ORDER BY [^)]*")) {
      assertThat(actual).isEqualTo(expected);
    }
  }

  private static String text(List<Object> row) {
    return row.stream()
        .map(
            value ->
                value instanceof Number number
                    ? "%.9f".formatted(number.doubleValue() + 0.0)
                    : String.valueOf(value))
        .collect(joining(" | "));
  }

  @Test
  void aComparisonWithNullAndAListOfMixedNumbersArePlanned() {
    assertThat(
            db.lines(
                "SELECT MAX(a.n) FROM (VALUES 1, 2) a (n), (VALUES 1, 3) b (n) WHERE a.n <> CASE 3 WHEN 1 THEN b.n END GROUP BY ROLLUP (b.n)"))
        .containsExactly("NULL");
    assertThat(db.rows("SELECT CAST(v AS DOUBLE) FROM (VALUES 100e0, 0, 2.5) t (v)"))
        .containsExactly(List.of(100.0), List.of(0.0), List.of(2.5));
  }

  @Test
  void aNullInCoalesceIsNeverComparedAsAValue() {
    db.run(
        "CREATE TABLE gaps (id INT NOT NULL, a INT, k INT NOT NULL, f BOOLEAN, n INT, yes BOOLEAN)",
        "INSERT INTO gaps VALUES (1, NULL, 2, TRUE, 2, NULL), (2, 3, 2, FALSE, 5, TRUE), (3, NULL, 3, FALSE, 7, FALSE)");
    assertThat(
            db.lines(
                "SELECT id FROM gaps WHERE id = 9 OR COALESCE(a, k) <> CASE WHEN f THEN n ELSE id END"))
        .containsExactly("2");
    assertThat(db.lines("SELECT id FROM gaps WHERE id = 9 OR NOT COALESCE(yes, TRUE)"))
        .containsExactly("3");
    assertThat(
            db.lines(
                "SELECT id = 9 OR COALESCE(a, k) <> k, NOT COALESCE(a, 2.5) > 2, COALESCE(yes, id = 1) FROM gaps"))
        .containsExactly("false false true", "true false true", "false false false");
    assertThat(db.lines("SELECT id FROM gaps WHERE COALESCE(a, a) <> 1")).containsExactly("2");
    assertThat(
            db.lines(
                "SELECT COALESCE((SELECT MAX(h.a) FROM gaps h WHERE h.id = g.id), 7) FROM gaps g"))
        .containsExactly("7", "3", "7");
    assertThat(db.lines("SELECT SUM(COALESCE(a, 0)), COUNT(COALESCE(a, n)) FROM gaps"))
        .containsExactly("3 3");
  }

  @Test
  void aLoopWhoseColumnsAreAllUnusedStillReadsItsOuterRow() {
    db.run("CREATE TABLE rungs AS SELECT * FROM (VALUES (1, 5), (2, 6), (3, 7)) t (id, n)");
    assertThat(
            db.lines(
                "SELECT a.id, COUNT(*) FROM rungs a, LATERAL (SELECT 5 FROM rungs b WHERE EXISTS (SELECT 1 FROM rungs c WHERE c.n = a.n AND c.id > b.id)) q GROUP BY a.id ORDER BY 1"))
        .containsExactly("2 1", "3 2");
  }
}
