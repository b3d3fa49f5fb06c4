package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.udf.SqlState;

/** Index joins and lateral calls with enough outer rows for many batches, and for every core. */
class ManyOuterRowsTest {
  private static final Twins DB = new Twins();
  private static final String DISTANCE = "ST_Distance(ST_Point(a.x, a.y), ST_Point(b.x, b.y))";

  /** Points on a coarse grid, so that many distances tie with each other and with a radius. */
  @BeforeAll
  static void createTables() {
    Random random = new Random(1);
    for (Map.Entry<String, Integer> table :
        List.of(Map.entry("homes", 11_000), Map.entry("shops", 60))) {
      DB.fast.run("CREATE TABLE " + table.getKey() + " (id INT, x DOUBLE, y DOUBLE, kind INT)");
      DB.fast.insertAll(
          "INSERT INTO " + table.getKey() + " VALUES (?, ?, ?, ?)",
          IntStream.range(0, table.getValue())
              .mapToObj(
                  id ->
                      Arrays.<Object>asList(
                          id,
                          random.nextInt(40) == 0 ? null : random.nextInt(30),
                          random.nextInt(30),
                          random.nextInt(3)))
              .toList());
    }
    DB.fast.run(
        "UPDATE homes SET x = x + 1 WHERE MOD(id, 50) = 0",
        "CREATE TABLE roads AS SELECT id AS src, MOD(id * 7 + 1, 11000) AS dst, 1 + y AS weight FROM homes");
  }

  @AfterAll
  static void close() {
    DB.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.id, b.id FROM shops b JOIN homes a ON # <= 5",
        "SELECT a.id, b.id FROM homes a LEFT JOIN shops b ON # < 5",
        "SELECT a.id, b.id FROM homes a LEFT JOIN shops b ON # * 2 <= a.kind + 3 AND a.kind = b.kind",
        "SELECT a.id, b.id FROM shops a LEFT JOIN homes b ON # <= 99 AND MOD(b.id, 40) = a.id",
        "SELECT a.id FROM homes a WHERE NOT EXISTS (SELECT 1 FROM shops b WHERE # <= 3 AND b.kind <> a.kind)",
        "SELECT a.id, (SELECT SUM(b.id) FROM shops b WHERE # <= 4) FROM homes a",
        "SELECT a.id, (SELECT MIN(#) FROM shops b) FROM homes a",
        "SELECT a.id, n.* FROM homes a, LATERAL (SELECT b.id, # AS d FROM shops b ORDER BY d, b.id DESC LIMIT 2 OFFSET 1) n",
        "SELECT a.id, n.* FROM homes a LEFT JOIN LATERAL (SELECT b.id, # AS d FROM shops b WHERE # < 5 AND b.id > a.y ORDER BY d, b.id LIMIT 1) n ON TRUE",
        "SELECT a.id, n.* FROM homes a, LATERAL (SELECT b.kind, COUNT(*) FROM shops b WHERE # <= 6 GROUP BY b.kind) n",
        "SELECT a.id, n.* FROM shops a, LATERAL (SELECT b.id FROM homes b WHERE # <= 99 ORDER BY b.kind, b.id DESC LIMIT 3) n"
      })
  void anIndexJoinGivesThePlainRows(String query) {
    String sql = query.replace("#", DISTANCE);
    assertThat(DB.fast.explain(sql)).contains("IndexJoin");
    assertThat(DB.assertSame(sql)).hasSizeGreaterThan(100);
  }

  /** An option that depends on the outer row makes the calls run one by one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NEAREST_POINTS(TABLE shops, a.x, a.y, a.kind, max_distance => 4, metric => %s) | 'plane' | CASE WHEN a.id < 0 THEN 'sphere' ELSE 'plane' END",
        "KNN_CT(TABLE roads, a.id, 3, targets => (SELECT id * 9 FROM homes), max_distance => a.x, directed => %s) | FALSE | a.id < 0"
      },
      quoteCharacter = '"')
  void lateralCallsInBatchesGiveTheRowsOfSingleCalls(String call, String constant, String varying) {
    String sql = "SELECT a.id, n.* FROM homes a LEFT JOIN LATERAL TABLE(" + call + ") n ON TRUE";
    assertThat(DB.fast.lines(sql.formatted(constant)))
        .hasSizeGreaterThan(11_000)
        .isEqualTo(DB.fast.lines(sql.formatted(varying)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 1 / (9000 - id) FROM homes",
        "SELECT n.id FROM homes a, NEAREST_POINTS(TABLE shops, 0, a.y, CASE WHEN a.id = 9000 THEN -1 ELSE 1 END) n"
      })
  void aRowBeyondTheLimitDoesNotFailTheQuery(String sql) {
    assertThat(DB.fast.rows(sql + " LIMIT 9000")).hasSize(9000);
    assertThat(DB.fast.failure(sql + " LIMIT 9001").state()).isNotEqualTo(SqlState.INTERNAL);
  }

  @Test
  void aSumThatOverflowsIsAnError() {
    assertThat(DB.fast.failure("SELECT SUM(id + 9000000000000000000) FROM homes").state())
        .isEqualTo(SqlState.NUMBER_OUT_OF_RANGE);
  }

  @Test
  void anAggregateOfMatchesComesBeforeLaterOuterRowsAreSearched() {
    String sql =
        "SELECT a.id, n.* FROM homes a, LATERAL (SELECT SUM(1 / (a.id - 200 + 1000 * b.kind)) FROM shops b WHERE # <= 99) n LIMIT "
            .replace("#", DISTANCE);
    assertThat(DB.fast.explain(sql + 150)).contains("IndexJoin");
    assertThat(DB.fast.rows(sql + 150)).hasSize(150);
    assertThat(DB.fast.error(sql + 201)).isEqualTo("Division by zero");
  }
}
