package org.vicinity.engine.plan;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.engine.TestDatabase;

/** Sub-queries, names, recursion, draws, long conditions and series, against fixed right values. */
class QueryStructureTest {
  private static final TestDatabase DB =
      new TestDatabase()
          .run(
              "CREATE TABLE a (id INT, n INT)", "INSERT INTO a VALUES (1, 5), (2, 6), (3, NULL)",
              "CREATE TABLE b (id INT PRIMARY KEY, n INT)",
                  "INSERT INTO b VALUES (1, 5), (2, 6), (3, 5)");

  @AfterAll
  static void close() {
    DB.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          SELECT (SELECT COUNT(*) FROM b WHERE b.n = a.n HAVING COUNT(*) < 3) FROM a => 2, 1, 0
          SELECT (SELECT COUNT(*) + a.id FROM b WHERE b.n = a.n) FROM a => 3, 3, 3
          SELECT g IN (SELECT ST_Point(id, n) FROM b WHERE id > 1), (SELECT COUNT(*) FROM b WHERE ST_Point(id, n) = g) FROM (SELECT ST_SetSRID(ST_Point(id, n), 4326) g FROM a) => false 1, true 1, NULL 0
          SELECT id IN (SELECT id FROM b c WHERE c.n = b.n ORDER BY id DESC LIMIT 1) FROM b => false, true, true
          SELECT id FROM b WHERE id NOT IN (SELECT MAX(NULLIF(id, 2)) FROM b c WHERE c.n = b.n GROUP BY n) => 1
          SELECT CARDINALITY(ARRAY(SELECT n FROM a)), CARDINALITY(ARRAY(SELECT n FROM a WHERE a.id >= b.id)) FROM b => 3 3, 3 2, 3 1
          SELECT n = ANY (ARRAY[5, 7]), n <> ALL (ARRAY[5, NULL]), id > ALL (ARRAY[1, n - 5]) FROM a => true false false, false NULL true, NULL NULL NULL
          SELECT id + 3.0 >= ANY (ARRAY(SELECT n FROM a)), '5' = ANY (STRING_TO_ARRAY(n || ',7', ',')) FROM a => NULL true, true false, true NULL
          SELECT (SELECT COUNT(*) FROM b WHERE b.n = a.n AND a.id NOT IN (SELECT id FROM b c WHERE c.n < a.n)) FROM a => 2, 1, 0
          SELECT n = ALL (SELECT n FROM b WHERE id <> 2), n > ANY (SELECT n FROM a), n < ALL (SELECT n FROM b WHERE id > 9) FROM a => true NULL true, false true true, NULL NULL true
          SELECT (id, n) IN (SELECT id, n FROM a), (id + 1, n) NOT IN (SELECT id, n FROM a) FROM b => true true, true NULL, NULL true
          SELECT (n, id) > (5, 1), (id, n) <> (3, 1), (id, n) IS NOT NULL FROM a => false true true, true true true, NULL NULL false
          SELECT (SELECT n FROM b WHERE b.id = a.id + 1 AND n > 5) FROM a => 6, NULL, NULL
          SELECT (SELECT id FROM b WHERE b.n = a.n) FROM a WHERE id > 1 => 2, NULL
          SELECT CASE WHEN id > 1 THEN (SELECT id FROM b WHERE b.n = a.n) WHEN id > 9 THEN (SELECT id FROM b) END FROM a => NULL, 2, NULL
          SELECT id FROM a WHERE id = 1 OR (SELECT SUM(n / (a.id - 1)) FROM b) > 9 => 1, 2
          SELECT q.* FROM a, LATERAL (SELECT id, ROW_NUMBER() OVER (ORDER BY id) FROM b WHERE b.n = a.n ORDER BY id DESC LIMIT 1) q => 3 2, 2 1
          SELECT a.id, b.id FROM a FULL JOIN b ON a.n = b.n AND EXISTS (SELECT 1 FROM b c WHERE c.id = a.id + b.id) ORDER BY 1, 2 => 1 1, 2 NULL, 3 NULL, NULL 2, NULL 3
          SELECT SUM((SELECT COUNT(*) FROM b WHERE b.n = a.n)) OVER (ORDER BY id) FROM a => 2, 3, 3
          SELECT RANK() OVER (ORDER BY id) IN (SELECT n - 4 FROM b), CASE WHEN RANK() OVER (ORDER BY id) > 1 THEN (SELECT id FROM b WHERE b.n = a.n) END FROM a => true NULL, true 2, false NULL
          SELECT -id AS id FROM a ORDER BY ROW_NUMBER() OVER (ORDER BY id) => -1, -2, -3
          SELECT id FROM a WHERE id > 2 OR n > ALL (SELECT n FROM b WHERE id <> 2) AND id = 2 => 2, 3
          WITH RECURSIVE w (i, x) AS (SELECT 1, 0e0 UNION ALL SELECT i + 1, x + RANDOM() FROM w) SELECT i FROM w LIMIT 2 => 1, 2
          SELECT n, (SELECT COUNT(*) FROM a WHERE a.id < MAX(b.id)) FROM b GROUP BY n => 5 2, 6 1
          SELECT (SELECT COUNT(*) FROM b WHERE b.id = v.id AND v.x IS NOT NULL) FROM (SELECT id, SQRT(1 - id) x FROM a) v => 1, 1, 1
          SELECT n, SUM(id) AS id FROM b GROUP BY n HAVING id > 1 AND MAX(id) < 4 ORDER BY SUM(id) => 6 2, 5 4
          SELECT -id AS id FROM a ORDER BY id + 0 => -1, -2, -3
          SELECT DISTINCT MAX(id) OVER (PARTITION BY n) FROM b ORDER BY 1 => 2, 3
          SELECT n, COUNT(*) FROM a JOIN b USING (n) JOIN b c USING (n) WHERE n < 6 GROUP BY n => 5 4
          SELECT * FROM a FULL JOIN (VALUES (4, 7)) c (id, m) USING (id) WHERE id > 2 ORDER BY -id => 4 NULL 7, 3 NULL NULL
          SELECT (SELECT n + id) FROM a NATURAL RIGHT JOIN b ORDER BY id => 6, 8, 8
          WITH RECURSIVE r (i, s, x) AS (SELECT 1, 'a', 0 UNION ALL SELECT NULLIF(i + 1, 3), s || 'b', x / 2 + 0.5e0 FROM r WHERE i < 3) SELECT * FROM r => 1 'a' 0, 2 'ab' 0.5, NULL 'abb' 0.75
          SELECT (WITH RECURSIVE r (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r WHERE i < a.id) SELECT SUM(i) FROM r) FROM a => 1, 3, 6
          SELECT COUNT(*) FROM (SELECT RANDOM() x, RANDOM() y FROM a) WHERE x = y => 0
          SELECT MAX(x) < 0.5, COUNT(*) FILTER (WHERE x <> y) FROM (SELECT x, x + 0 y FROM (SELECT RANDOM() x FROM generate_series(1, 200)) WHERE x < 0.5) => true 0
          SELECT COUNT(CASE FLOOR(RANDOM() * 2) WHEN 0 THEN 1 WHEN 1 THEN 2 END) FROM generate_series(1, 200) => 200
          SELECT COUNT(DISTINCT (SELECT RANDOM())), COUNT(DISTINCT (SELECT RANDOM() + 0 * a.n)) FROM b a => 1 3
          WITH p AS (SELECT RANDOM() x FROM a) SELECT COUNT(*) FROM p JOIN p q USING (x) => 3
          SELECT COUNT(*) FROM a WHERE (n + NULL) / id IS NOT NULL => 0
          SELECT (id, n) IN ((1, NULL), (2, 6)), (id, n) NOT IN ((3, NULL)) FROM b => NULL true, true true, false NULL
          SELECT ARRAY(SELECT id FROM b WHERE b.n = a.n ORDER BY -id) FROM a => [3, 1], [2], []
          SELECT id, g FROM a JOIN b USING (id), generate_series(3, id) g => 3 3
          WITH RECURSIVE r (i, x) AS (SELECT 1, 100.0 UNION ALL SELECT i + 1, x * 1.05 FROM r WHERE i < 4) SELECT MAX(x) = 115.7625 FROM r => true
          SELECT n FROM b GROUP BY n HAVING COUNT(*) IN (SELECT RANK() OVER (ORDER BY id) + 1 FROM a WHERE a.n = b.n) => 5
          SELECT RANK() OVER (ORDER BY id) FROM a WHERE id = 1 OR (id, NULL::INT) IN (SELECT DISTINCT id, n FROM b WHERE b.n = a.n) => 1
          SELECT id, g FROM a, generate_series(id, 2) g => 1 1, 1 2, 2 2
          SELECT generate_series(1, 0, -0.5) => 1.0, 0.5, 0.0
          SELECT * FROM generate_series(1, 9000000000000) g (i) LIMIT 2 => 1, 2
          SELECT COUNT(*) FROM generate_series(9223372036854775806, 9223372036854775807), generate_series(1, (SELECT MAX(id) FROM a)) g => 6
          SELECT d::DATE FROM generate_series(DATE '2024-01-31', '2024-04-01', INTERVAL '1 month') d => 2024-01-31, 2024-02-29, 2024-03-29
          """)
  void givesTheRightRows(String sql, String rows) {
    assertThat(String.join(", ", DB.lines(sql))).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          SELECT (SELECT id FROM b WHERE b.n = a.n) FROM a => more than one row
          SELECT (SELECT a.id) FROM a GROUP BY n => not in the GROUP BY
          SELECT (SELECT MAX(a.id)) FROM a => needs a GROUP BY
          SELECT 'a' = ANY ('{a,b}') => Write ARRAY[
          SELECT * FROM a RIGHT JOIN LATERAL (SELECT a.n) q ON TRUE => cannot use the columns of its left side
          SELECT * FROM a JOIN b USING (m) => Column 'm' not found
          SELECT * FROM generate_series(1, 2, 0) => step that is not 0
          SELECT * FROM generate_series('a', 2) => generate_series takes
          """)
  void namesTheFault(String sql, String message) {
    assertThat(DB.error(sql)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          EXISTS (SELECT 1 FROM b WHERE b.n = a.n) => HashJoin
          n IN (SELECT n FROM b) => HashJoin
          ST_Point(id, n) IN (SELECT ST_Point(id, n) FROM b) => HashJoin
          id > (SELECT AVG(id) FROM b WHERE b.n = a.n) => HashJoin
          n = (SELECT n FROM b WHERE b.id = a.id) => HashJoin
          n NOT IN (SELECT n FROM b) => KeyLookup(by
          EXISTS (SELECT 1 FROM b WHERE b.n = a.n AND EXISTS (SELECT 1 FROM b c WHERE c.id = b.id AND c.n = a.id)) => KeyLookup(by=[[$cor0.n]])
          id IN (SELECT id FROM b WHERE b.n = a.n ORDER BY id LIMIT 2) => KeyLookup(by=[[$cor0.id, $cor0.n]])
          EXISTS (SELECT 1 FROM b WHERE b.n = a.n AND b.id <> a.id) => KeyLookup(by
          id = (SELECT c.id FROM b JOIN b c USING (id) WHERE c.n = a.n ORDER BY 1 LIMIT 1) => KeyLookup(by
          """)
  void anEqualityIsHashed(String condition, String node) {
    assertThat(DB.explain("SELECT id FROM a WHERE " + condition))
        .contains(node)
        .doesNotContain("NestedLoop");
  }

  @Test
  void parametersReachSubQueriesAndSeries() {
    assertThat(
            DB.lines(
                "SELECT (SELECT COUNT(*) FROM b WHERE b.id > ? AND b.n = a.n) FROM a WHERE id < ?",
                1,
                3))
        .containsExactly("1", "1");
    assertThat(DB.lines("SELECT id FROM a WHERE ? IN (SELECT id FROM b WHERE b.n = a.n)", 3))
        .containsExactly("1");
    assertThat(DB.lines("SELECT ? > ALL (SELECT n FROM b)", 6.5)).containsExactly("true");
    assertThat(DB.lines("SELECT * FROM generate_series(?, ?)", 2, 3)).containsExactly("2", "3");
  }

  @Test
  void longListsAndChainsRun() {
    assertThat(DB.lines("SELECT id FROM a WHERE n IN (" + terms(20_000, "%d", ", ") + ")"))
        .containsExactly("2");
    assertThat(
            DB.lines("SELECT id FROM a WHERE n = ANY (ARRAY[" + terms(20_000, "%d", ", ") + "])"))
        .containsExactly("2");
    assertThat(DB.lines("SELECT n NOT IN (" + terms(100, "%d", ", ") + ") FROM a"))
        .containsExactly("true", "false", "NULL");
    assertThat(
            DB.lines(
                "SELECT id FROM a WHERE n IN (" + terms(100, "?", ", ") + ")",
                IntStream.range(6, 106).boxed().toArray()))
        .containsExactly("2");
    assertThat(DB.lines("SELECT id FROM a WHERE " + terms(500, "id * 998 - n + 5 = %d", " OR ")))
        .containsExactly("1");
    assertThat(
            DB.lines(
                "SELECT id FROM a WHERE "
                    + terms(500, "n > 2 * id + %d", " OR ").replace("+ 0 ", "+ 3 ")))
        .containsExactly("1");
  }

  @Test
  void aRecursiveQueryIsCopiedWithoutDoubling() {
    String nested = "CASE ".repeat(50) + "i" + " WHEN 1 THEN 1 WHEN 2 THEN 2 END".repeat(50);
    assertThat(DB.error("WITH RECURSIVE r (i) AS (SELECT 1) SELECT " + nested + " FROM r"))
        .contains("too deeply");
  }

  private static String terms(int count, String form, String separator) {
    return IntStream.range(0, count)
        .mapToObj(i -> form.formatted(2 * i))
        .collect(joining(separator));
  }
}
