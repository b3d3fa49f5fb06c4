package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.adapter.function.FileAccess;

/** UPDATE ... FROM and DELETE ... USING. */
class JoinedWritesTest {
  private final TestDatabase db =
      new TestDatabase()
          .run(
              "CREATE TABLE t (id INT, n INT)",
                  "INSERT INTO t VALUES (1, 0), (2, 0), (2, 0), (3, 0)",
              "CREATE TABLE o (id INT, k INT)",
                  "INSERT INTO o VALUES (2, 5), (2, 5), (3, 6), (4, 7)",
              "CREATE TABLE p (k INT, n INT)", "INSERT INTO p VALUES (5, 50)");

  @AfterEach
  void close() {
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          UPDATE t SET n = n + k FROM o WHERE o.id = t.id                                    | 3 | 1 0, 2 5, 2 5, 3 6
          UPDATE t AS a SET n = p.n FROM o, p WHERE o.id = a.id AND o.k = p.k                | 2 | 1 0, 2 50, 2 50, 3 0
          UPDATE t a SET n = p.n FROM o LEFT JOIN p USING (k) WHERE o.id = a.id              | 3 | 1 0, 2 50, 2 50, 3 NULL
          UPDATE t SET n = k FROM p RIGHT JOIN (SELECT id, k AS j FROM o) q ON k = j WHERE q.id = t.id | 3 | 1 0, 2 5, 2 5, 3 NULL
          UPDATE t SET n = c FROM (SELECT id, COUNT(*) AS c FROM t GROUP BY id) g WHERE g.id = t.id | 4 | 1 1, 2 2, 2 2, 3 1
          UPDATE t SET n = v, id = DEFAULT FROM (VALUES (1, 9)) AS w (i, v) WHERE i = id     | 1 | NULL 9, 2 0, 2 0, 3 0
          UPDATE t SET n = t.n + 1 FROM o                                                    | 4 | 1 1, 2 1, 2 1, 3 1
          DELETE FROM t USING o WHERE o.id = t.id                                            | 3 | 1 0
          DELETE FROM t a USING t b WHERE a.id < b.id                                        | 3 | 3 0
          DELETE FROM t USING o JOIN p ON o.k = p.k WHERE o.id = t.id                        | 2 | 1 0, 3 0
          """)
  void eachMatchedRowChangesOnce(String sql, long count, String rows) {
    assertThat(db.update(sql)).isEqualTo(count);
    assertThat(String.join(", ", db.lines("SELECT * FROM t"))).isEqualTo(rows);
  }

  @Test
  void parametersMayStandInEveryClause() {
    db.update(
        "UPDATE t SET n = ? FROM (SELECT * FROM o WHERE k > ?) q WHERE q.id = t.id AND t.id < ?",
        8,
        5,
        3.5);
    assertThat(db.lines("SELECT n FROM t")).containsExactly("0", "0", "0", "8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE a SET n = a.n + 1 FROM b WHERE ST_DWithin(ST_Point(a.x, a.y), ST_Point(b.x, b.y), 0.05)",
        "UPDATE b SET x = b.x + 0.02 FROM a WHERE ST_Distance(ST_Point(a.x, a.y), ST_Point(b.x, b.y)) < 0.03",
        "UPDATE a SET n = c.n FROM b JOIN b c ON b.id = c.id WHERE ST_DWithin(ST_Point(a.x, a.y), ST_Point(b.x, b.y), 0.05)",
        "UPDATE a SET n = a.n + 1 FROM b WHERE ST_Contains(ST_MakeEnvelope(b.x, b.y, b.x + 0.1, b.y + 0.1), ST_Point(a.x, a.y))",
        "DELETE FROM a USING a c WHERE a.id > c.id AND ST_DWithin(ST_Point(a.x, a.y), ST_Point(c.x, c.y), 0.03)"
      })
  void aSpatialJoinRunsOnAnIndexAndChangesWhatALoopWould(String sql) {
    try (TestDatabase plain =
        new TestDatabase("mem:", new SessionOptions(false, false, FileAccess.ANYWHERE))) {
      addPoints(db);
      addPoints(plain);
      assertThat(db.explain(sql)).containsAnyOf("RadiusSearch", "BoxSearch");
      assertThat(db.update(sql)).isPositive().isEqualTo(plain.update(sql));
      for (String change :
          List.of(
              "DELETE FROM a WHERE id < 5",
              "INSERT INTO a SELECT id + 1000, x, y + 0.01, 0 FROM a WHERE id < 20")) {
        assertThat(db.run(change).update(sql)).isEqualTo(plain.run(change).update(sql));
      }
      String all = "SELECT * FROM a UNION ALL SELECT * FROM b";
      assertThat(db.rows(all)).isEqualTo(plain.rows(all));
    }
  }

  private static void addPoints(TestDatabase to) {
    Random random = new Random(1);
    for (String table : List.of("a", "b")) {
      to.run("CREATE TABLE " + table + " (id INT, x DOUBLE, y DOUBLE, n INT)")
          .insertAll(
              "INSERT INTO " + table + " VALUES (?, ?, ?, 1)",
              IntStream.range(0, table.equals("a") ? 300 : 60)
                  .mapToObj(id -> List.<Object>of(id, random.nextDouble(), random.nextDouble()))
                  .toList());
    }
  }
}
