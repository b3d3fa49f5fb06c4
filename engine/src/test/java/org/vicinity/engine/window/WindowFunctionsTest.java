package org.vicinity.engine.window;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.engine.TestDatabase;

class WindowFunctionsTest {
  private static final TestDatabase db =
      new TestDatabase()
          .run(
              "CREATE TABLE t (id INT NOT NULL, g VARCHAR(3) NOT NULL, n INT, x DOUBLE, m DECIMAL(6, 2), d DATE)",
              """
      INSERT INTO t VALUES (1, 'a', 10, 0.5, 1.1, '2024-01-31'), (2, 'a', 10, -1, 2.2, '2024-02-29'),
        (3, 'b', NULL, NULL, NULL, NULL), (4, 'b', 30, 3, 4.4, '2024-03-30')
      """);

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          NTILE(3) OVER (ORDER BY id) => 1, 1, 2, 3
          NTILE(4 + 5) OVER (ORDER BY id) => 1, 2, 3, 4
          RANK() OVER () => 1, 1, 1, 1
          DENSE_RANK() OVER (ORDER BY n DESC) => 3, 3, 1, 2
          3 * PERCENT_RANK() OVER (ORDER BY n) => 0, 0, 3, 2
          CUME_DIST() OVER (ORDER BY n NULLS FIRST) => 0.75, 0.75, 0.25, 1
          RANK() OVER (ORDER BY x * 0) => 1, 1, 4, 1
          RANK() OVER (ORDER BY EXP(n * 30) - EXP(n * 40)) => 1, 1, 4, 3
          ROW_NUMBER() OVER (PARTITION BY ROW(g, n) ORDER BY ARRAY[id] DESC) => 2, 1, 1, 1
          LAG(n, 1, 0) OVER (ORDER BY id) => 0, 10, 10, NULL
          LAG(n, 1, 0) OVER (ORDER BY id) IS NULL => false, false, false, true
          LAG(id, -1, 0.5) OVER (ORDER BY id) => 2.0, 3.0, 4.0, 0.5
          LAG(id, NULL) OVER (ORDER BY id) => NULL, NULL, NULL, NULL
          LEAD(g, id, 'none') OVER (ORDER BY id) => 'a', 'b', 'none', 'none'
          LAG(n) IGNORE NULLS OVER (ORDER BY id) => NULL, 10, 10, 10
          LEAD(n, 2) IGNORE NULLS OVER (ORDER BY id) => 30, NULL, NULL, NULL
          NTH_VALUE(id, 2) OVER (ORDER BY id) => NULL, 2, 2, 2
          LAST_VALUE(x) IGNORE NULLS OVER (ORDER BY id) => 0.5, -1, -1, 3
          FIRST_VALUE(id) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 9 FOLLOWING) => 2, 3, 4, NULL
          COUNT(DISTINCT n) OVER () => 2, 2, 2, 2
          SUM(n) FILTER (WHERE id > 1) OVER (ORDER BY id) => NULL, 10, 10, 40
          SUM(id) OVER (ORDER BY id ROWS 1 FOLLOWING) => 3, 5, 7, 4
          SUM(id) OVER (ORDER BY id ROWS BETWEEN id - 2 * (id / 2) PRECEDING AND CURRENT ROW) => 1, 2, 5, 4
          SUM(id) OVER (ORDER BY g, n RANGE UNBOUNDED PRECEDING) => 3, 3, 10, 7
          SUM(id) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW) => 9, 8, 7, 6
          SUM(id) OVER (ORDER BY g RANGE UNBOUNDED PRECEDING EXCLUDE GROUP) => NULL, NULL, 3, 3
          SUM(id) OVER (ORDER BY g RANGE UNBOUNDED PRECEDING EXCLUDE TIES) => 1, 2, 6, 7
          SUM(id) OVER (ORDER BY id DESC RANGE 1.5 PRECEDING) => 3, 5, 7, 4
          SUM(id) OVER (ORDER BY m RANGE BETWEEN 1.1 PRECEDING AND 2.19 FOLLOWING) => 3, 3, 3, 4
          SUM(id) OVER (ORDER BY d RANGE INTERVAL '1' MONTH PRECEDING) => 1, 3, 3, 6
          SUM(id) OVER (ORDER BY d DESC RANGE INTERVAL '29' DAY PRECEDING) => 3, 2, 3, 4
          COUNT(*) OVER (ORDER BY 9223372036854775803 + id RANGE BETWEEN 3 FOLLOWING AND 9 FOLLOWING) => 1, 0, 0, 0
          AVG(id) OVER (ORDER BY id) => 1, 1.5, 2, 2.5
          VAR_SAMP(1700000000 + id) OVER (ORDER BY id ROWS 2 PRECEDING) => NULL, 0.5, 1, 1
          MEDIAN(id) OVER (ORDER BY id) => 1, 1.5, 2, 2.5
          MEDIAN(id) OVER (PARTITION BY g) => 1.5, 1.5, 3.5, 3.5
          PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY g DESC) OVER (ORDER BY id) => 'a', 'a', 'a', 'b'
          STRING_AGG(g, '' ORDER BY id DESC) OVER (ORDER BY id) => 'a', 'aa', 'baa', 'bbaa'
          ARG_MIN(id, x) OVER (ORDER BY id) => 1, 2, 2, 2
          BIT_XOR(id) OVER (ORDER BY id) => 1, 3, 0, 4
          ST_NumGeometries(ST_Union(ST_Point(id / 2, 0)) OVER (ORDER BY id)) => 1, 2, 2, 3
          """)
  void aCallGivesItsValueForEachRow(String call, String values) {
    assertThat(String.join(", ", db.lines("SELECT " + call + " FROM t ORDER BY id")))
        .isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          SELECT g, RANK() OVER w FROM t GROUP BY g WINDOW w AS (ORDER BY SUM(n) DESC) ORDER BY ROW_NUMBER() OVER w => 'b' 1, 'a' 2
          SELECT SUM(id) OVER w, SUM(id) OVER (v ROWS 1 PRECEDING EXCLUDE CURRENT ROW) FROM t WINDOW w AS (ORDER BY id), v AS (ORDER BY id) => 1 NULL, 3 1, 6 2, 10 3
          SELECT SUM(SUM(n)) FILTER (WHERE MAX(id) > 2) OVER (), LAG(MAX(x)) IGNORE NULLS OVER (ORDER BY g) FROM t GROUP BY g => 30 NULL, 30 0.5
          SELECT q.* FROM t a, LATERAL (SELECT SUM(a.id) OVER (ORDER BY b.id) FROM t b WHERE b.id > a.id) q ORDER BY 1 => 1, 2, 2, 3, 3, 4
          SELECT (SELECT COUNT(*) OVER () FROM t b WHERE b.id < a.id LIMIT 1) FROM t a ORDER BY id => NULL, 1, 2, 3
          WITH RECURSIVE r (k, c) AS (SELECT id, 0::BIGINT FROM t UNION ALL SELECT k + 1, COUNT(*) OVER () FROM r WHERE k < 4) SELECT c FROM r WHERE k = 4 => 0, 3, 2, 1
          SELECT DISTINCT g, SUM(id) OVER (PARTITION BY g) AS s FROM t ORDER BY s DESC, g => 'b' 7, 'a' 3
          SELECT DISTINCT 1 + SUM(id) OVER (PARTITION BY g) FROM t ORDER BY 1 + SUM(id) OVER (PARTITION BY g) DESC => 8, 4
          SELECT ROW_NUMBER() OVER () FROM (SELECT id FROM t ORDER BY id DESC) ORDER BY id => 4, 3, 2, 1
          SELECT SUM((SELECT MAX(id) FROM t)) OVER (ORDER BY (SELECT COUNT(*) FROM t b WHERE b.id > a.id)) FROM t a ORDER BY id => 16, 12, 8, 4
          SELECT COUNT(*) OVER (PARTITION BY id IN (SELECT RANK() OVER (ORDER BY g) FROM t) ORDER BY (SELECT COUNT(*) OVER () FROM t b WHERE b.id <= a.id LIMIT 1) DESC RANGE 2 PRECEDING) FROM t a ORDER BY id => 2, 2, 1, 1
          SELECT SUM((SELECT COUNT(*) OVER () FROM t LIMIT 1)) OVER (ORDER BY id) FROM t => 4, 8, 12, 16
          SELECT ROW_NUMBER() OVER (), COUNT(*) OVER () => 1 1
          """)
  void aWindowMayStandInAnyQuery(String sql, String rows) {
    assertThat(String.join(", ", db.lines(sql))).isEqualTo(rows);
  }

  @Test
  void offsetsMayBeParameters() {
    String sql =
        "SELECT SUM(id) OVER (ORDER BY id ROWS ? PRECEDING), LAG(id, ?, ?) OVER (ORDER BY id), NTILE(?) OVER (ORDER BY id) FROM t";

    assertThat(db.lines(sql, 1, 2, 0, 2)).containsExactly("1 0 1", "3 0 1", "5 1 2", "7 2 2");
    assertThat(db.lines(sql, 0, 3, 9, 1)).containsExactly("1 9 1", "2 9 1", "3 9 1", "4 1 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          NTILE(0) OVER () => Argument 1 of NTILE must be at least 1, but is 0
          NTH_VALUE(id, 0) OVER () => Argument 2 of NTH_VALUE must be at least 1, but is 0
          SUM(id) OVER (ORDER BY id RANGE -1 PRECEDING) => The offset of a window's frame must not be negative, NULL or NaN
          RANK() FILTER (WHERE id > 1) OVER () => RANK is no aggregate, so it takes no DISTINCT, FILTER or WITHIN GROUP
          SUM(id) FILTER (WHERE id) OVER () => FILTER clause must be a condition
          SUM(id) OVER w => Window 'w' not found
          """)
  void aBadCallIsRefused(String call, String message) {
    assertThat(db.error("SELECT " + call + " FROM t")).startsWith(message);
  }
}
