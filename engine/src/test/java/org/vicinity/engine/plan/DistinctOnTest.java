package org.vicinity.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.engine.TestDatabase;

class DistinctOnTest {
  private static final TestDatabase DB =
      new TestDatabase()
          .run(
              "CREATE TABLE t (id INT, kind VARCHAR, n INT)",
              "INSERT INTO t VALUES (1, 'bar', 5), (2, 'bar', 7), (3, 'gym', 2), (4, NULL, 1), (5, NULL, NULL), (6, 'gym', 9)");

  @AfterAll
  static void close() {
    DB.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT DISTINCT ON (kind) id FROM t ORDER BY kind, n | 1, 3, 4
          SELECT DISTINCT ON (kind) id FROM t ORDER BY kind DESC, n DESC | 5, 6, 2
          SELECT DISTINCT ON (2) * FROM t ORDER BY 2, 3 LIMIT 1 OFFSET 1 | 3 'gym' 2
          SELECT DISTINCT ON (odd) MOD(id, 2) AS odd, id FROM t ORDER BY odd, -id | 0 6, 1 5
          SELECT DISTINCT ON (kind, (n > 4)) id FROM t ORDER BY n > 4, kind, id | 3, 4, 1, 6, 5
          SELECT DISTINCT ON (kind) kind FROM t | 'bar', 'gym', NULL
          SELECT DISTINCT ON (COUNT(n)) kind FROM t GROUP BY kind ORDER BY COUNT(n), SUM(n) | NULL, 'gym'
          SELECT * FROM (SELECT DISTINCT ON (kind) id FROM t ORDER BY kind, n) q WHERE id > 1 ORDER BY id | 3, 4
          WITH u AS (SELECT * FROM t) SELECT DISTINCT ON (kind) id FROM u ORDER BY kind, n | 1, 3, 4
          SELECT id FROM t WHERE id IN (SELECT DISTINCT ON (kind) id FROM t ORDER BY kind, id DESC) ORDER BY id | 2, 5, 6
          """)
  void keepsTheFirstRowOfEachGroup(String sql, String rows) {
    assertThat(String.join(", ", DB.lines(sql))).isEqualTo(rows);
  }

  @Test
  void needsKeysAndColumns() {
    assertThat(DB.error("SELECT DISTINCT ON () id FROM t")).contains("DISTINCT ON (key, ...)");
    assertThat(DB.error("SELECT DISTINCT ON (kind) FROM t")).contains("near \"FROM\"");
    assertThat(DB.error("SELECT DISTINCT ON (n) kind FROM t GROUP BY kind"))
        .contains("not being grouped");
  }
}
