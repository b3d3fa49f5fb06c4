package org.vicinity.engine.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.engine.TestDatabase;

class AggregatesTest {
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
          SELECT STDDEV(1700000000 + id), VAR_SAMP(1700000000000000000 + id), VAR_SAMP(100000000000000000000.5 + id) FROM t WHERE id < 4 => 1 1 1
          SELECT COVAR_POP(id, id + 1), COVAR_SAMP(id, n), REGR_SXX(id, n), REGR_COUNT(id, n) FROM t WHERE id IN (2, 4) OR n IS NULL => 0.6666666666666666 20 200 2
          SELECT CORR(id, -2 * id), REGR_SLOPE(2 * id + 1, id), REGR_INTERCEPT(2 * id + 1, id), REGR_R2(1, id), CORR(1, id) FROM t => -1 2 1 1 NULL
          SELECT VAR_SAMP(id) IS NULL, VAR_POP(id) FROM t WHERE id = 1 GROUP BY g => true 0
          SELECT MEDIAN(id), MEDIAN(DISTINCT n), PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY id DESC), PERCENTILE_CONT(id, 1) FROM t => 2.5 20 3.25 4
          SELECT PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY d) FILTER (WHERE id > 1), PERCENTILE_DISC(0) WITHIN GROUP (ORDER BY g DESC) FROM t => 2024-02-29 'b'
          SELECT PERCENTILE_CONT(ARRAY[0.5, NULL, 1]) WITHIN GROUP (ORDER BY id), PERCENTILE_DISC(ARRAY[0, 1]) WITHIN GROUP (ORDER BY g) FROM t => [2.5, null, 4.0] [a, b]
          SELECT EXISTS (SELECT 1 FROM t WHERE FALSE GROUP BY ROLLUP (g)) => true
          SELECT MODE(n), MODE() WITHIN GROUP (ORDER BY g), MODE() WITHIN GROUP (ORDER BY g DESC) FROM t => 10 'a' 'b'
          SELECT SUM(v), AVG(v) FROM (VALUES 9223372036854775807, 9223372036854775807, -9223372036854775808, -9223372036854775804) b (v) => 2 0.5
          SELECT AVG(9223372036854775807) = 9223372036854775807e0, AVG(m), SUM(m) FROM t WHERE id < 3 => true 1.65 3.30
          SELECT SUM(INTERVAL '1' DAY * id) = INTERVAL '10' DAY, AVG(INTERVAL '2' DAY * id) = INTERVAL '5' DAY, MEDIAN(INTERVAL '2' DAY * id) = INTERVAL '5' DAY FROM t => true true true
          SELECT COUNT(*), COUNT(DISTINCT x * 0) FROM t GROUP BY x * 0 => 3 1, 1 0
          SELECT COUNT(*) FROM (SELECT x * 0 FROM t UNION SELECT x * 0 FROM t) => 2
          SELECT COUNT(*) FROM t a FULL JOIN t b ON a.x * 0 = b.x * 0 => 11
          SELECT MIN(v), MAX(v), COUNT(DISTINCT v) FROM (SELECT EXP(id * 800) * 0 AS v FROM t UNION ALL SELECT x FROM t) => -1 NaN 4
          SELECT n, COUNT(DISTINCT id), SUM(id), GROUPING(n) FROM t WHERE id > 9 GROUP BY ROLLUP (n) => NULL 0 NULL 1
          SELECT n, COUNT(*) FROM t WHERE FALSE GROUP BY CUBE (n) => NULL 0
          SELECT COUNT(*) FROM t WHERE id > 9 GROUP BY GROUPING SETS ((), (), (g)) => 0, 0
          SELECT COUNT(*) FROM (SELECT n FROM t GROUP BY ROLLUP (n) HAVING CURRENT_DATE < DATE '2000-01-01') => 0
          SELECT g, n, COUNT(*), GROUPING(g, n) FROM t GROUP BY GROUPING SETS ((g), (n)) HAVING COUNT(*) > 1 => 'a' NULL 2 1, 'b' NULL 2 1, NULL 10 2 2
          SELECT STRING_AGG(g, ',') IS NULL, ARRAY_AGG(id), COLLECT(id), JSON_ARRAYAGG(n), ST_Union(ST_Point(id, 0)) FROM t WHERE id > 9 => true NULL [] '[]' NULL
          SELECT STRING_AGG(DISTINCT g, ';' ORDER BY g DESC), LISTAGG(g) WITHIN GROUP (ORDER BY n DESC NULLS LAST, id), ARRAY_AGG(n ORDER BY id DESC) FROM t => 'b;a' 'b,a,a,b' [30, 10, 10]
          SELECT JSON_ARRAYAGG(n ORDER BY id DESC NULL ON NULL), JSON_OBJECTAGG(g: id), ARRAY_CONCAT_AGG(ARRAY[id, n]) FILTER (WHERE id > 2) FROM t => '[30,null,10,10]' '{"a":2,"b":4}' [3, null, 4, 30]
          SELECT FUSION(MULTISET[n]), INTERSECTION(MULTISET[id, 7]), BIT_AND(id), BIT_OR(id), EVERY(n = 10), ARG_MAX(id, x) FROM t WHERE id < 3 => [10, 10] [7] 0 3 true 1
          SELECT SUM(n) WITHIN DISTINCT (g), AVG(id) FROM t WHERE id < 3 => 10 1.5
          """)
  void aQueryGivesItsRows(String sql, String rows) {
    assertThat(String.join(", ", db.lines(sql))).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          SUM(9223372036854775807) => A sum is too large for a BIGINT
          PERCENTILE_CONT(0.5) => PERCENTILE_CONT needs WITHIN GROUP (ORDER BY ...)
          PERCENTILE_CONT(1.5) WITHIN GROUP (ORDER BY id) => The fraction of a percentile must be between 0 and 1, but is 1.5
          PERCENTILE_DISC(id / 4.0) WITHIN GROUP (ORDER BY id) => The fraction of a percentile must be the same in all rows of a group
          MODE() WITHIN GROUP (ORDER BY id, g) => Write MODE() WITHIN GROUP (ORDER BY value), with one sort key
          MEDIAN(d) => Cannot apply 'MEDIAN' to arguments of type 'MEDIAN(<DATE>)'
          """)
  void aBadCallIsRefused(String call, String message) {
    assertThat(db.error("SELECT " + call + " FROM t")).startsWith(message);
  }
}
