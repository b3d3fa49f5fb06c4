package org.vicinity.engine.batch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.vicinity.engine.TestDatabase;

/** The cases that seeded queries of ordinary values do not meet. */
class BatchOperatorsTest {
  private static final TestDatabase db =
      new TestDatabase()
          .run(
              "CREATE TABLE t (id INT, x DOUBLE)",
              "INSERT INTO t VALUES (1, 0), (2, -0.5), (3, 0), (4, 7)");

  @AfterAll
  static void close() {
    db.close();
  }

  @Test
  void negativeZeroIsZeroInGroupsJoinsAndSorts() {
    assertThat(db.lines("SELECT COUNT(*) FROM t GROUP BY CEIL(x)")).containsExactly("3", "1");
    assertThat(db.value("SELECT COUNT(*) FROM t a JOIN t b ON a.x = -b.x")).isEqualTo(4L);
    assertThat(db.lines("SELECT id FROM t ORDER BY CEIL(x), id"))
        .containsExactly("1", "2", "3", "4");
  }

  @Test
  void aJoinFailsForALeftRowOnlyOnceItGetsThere() {
    String sql = "SELECT a.id FROM t a JOIN t b ON a.id + 1 / (40 - 10 * a.id) = b.id LIMIT ";
    assertThat(db.lines(sql + 3)).containsExactly("1", "2", "3");
    assertThat(db.error(sql + 4)).isEqualTo("Division by zero");
  }
}
