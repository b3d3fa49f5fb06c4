package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What moves into a table function, and what must stay outside. */
class FunctionBoundsTest {
  private static final Twins db = new Twins();

  @BeforeAll
  static void createTables() {
    Sample.KEYED.create(db.fast);
    db.fast.run(
        "CREATE TABLE t AS SELECT id, x, y, 'k' || MOD(id, 5) AS kind FROM keyed",
        "CREATE TABLE e AS SELECT * FROM NEIGHBORS(TABLE t, 1)");
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          TOP_K_TRIANGLES(TABLE t, 99) LIMIT 4 OFFSET 2                                  | k_at_most=[2 + 4]
          TOP_K_TRIANGLES(TABLE t, 3) ORDER BY seq LIMIT 9                               | k_at_most=[9]
          TOP_K_TRIANGLES(TABLE t, 99) ORDER BY perimeter, id1, id2, id3 LIMIT 7         | k_at_most=[7]
          TOP_K_TRIANGLES(TABLE t, 99) WHERE seq < 6                                     | k_at_most=[6 - 1]
          TOP_K_TRIANGLES(TABLE t, 99) WHERE seq BETWEEN 4 AND 6 LIMIT 2                 | k_at_most=[6]
          TOP_K_TRIANGLES(TABLE t, 999) WHERE perimeter <= 2 ORDER BY seq LIMIT 80       | radius_at_most k_at_most
          TOP_K_TRIANGLES(TABLE t, 99, 0.8) WHERE 2.5 > perimeter AND id1 > 3 LIMIT 3    | radius_at_most
          TOP_K_TRIANGLES(TABLE t, 999, metric => 'sphere') WHERE perimeter < 222390.17  | radius_at_most
          TOP_K_TRIANGLES(TABLE t, 99) ORDER BY perimeter, id2, seq LIMIT 7              |
          TOP_K_TRIANGLES(TABLE t, 99) ORDER BY seq DESC LIMIT 7                         |
          TOP_K_TRIANGLES(TABLE t, 99) WHERE perimeter > 1 ORDER BY seq LIMIT 7          |
          TOP_K_TRIANGLES(TABLE t, 99) WHERE perimeter < id1 LIMIT 7                     |
          TOP_K_TRIANGLES(TABLE t, 99, last_n => 20) WHERE perimeter < 3 LIMIT 2         |
          NEAREST_POINTS(TABLE t, 1, 1, 20) WHERE distance <= 1                          | max_distance_at_most
          NEAREST_POINTS(TABLE t, 1, 1, 20) ORDER BY distance, id LIMIT 3                | k_at_most=[3]
          NEAREST_POINTS(TABLE t, 1, 1, 20) ORDER BY distance, id DESC LIMIT 3           |
          KNN_CT(TABLE e, 1, 9, with_ties => TRUE) ORDER BY distance LIMIT 3             | k_at_most=[3]
          KNN_CT(TABLE e, 1, 2, with_ties => TRUE) WHERE distance < 2                    | max_distance_at_most
          KNN_CT(TABLE e, 1, 20, max_distance => 1) WHERE distance < 2                   | max_distance_at_most
          t, KNN_CT(TABLE e, t.id, 9, if_missing => 'empty') n WHERE n.distance <= 0.5   | max_distance_at_most
          NEIGHBORS(TABLE t, 3) WHERE distance = 1                                       | radius_at_most
          COLOCATIONS(TABLE t, 1.5, 0.1) WHERE size <= 3 LIMIT 12                        | max_size_at_most=[3]
          COLOCATIONS(TABLE t, 1.5, 0.1) WHERE participation_index >= 0.6                | min_prevalence_at_least
          COLOCATIONS(TABLE t, 1.5, 0.1) WHERE size >= 3 AND participation_index < 0.9   |
          """)
  void narrowsOnlyWhereTheRowsStayTheSame(String from, String bounds) {
    String sql = "SELECT * FROM " + from;
    String plan = db.fast.explain(sql);
    List<String> expected = bounds == null ? List.of() : List.of(bounds.split(" (?=k_)"));
    assertThat(plan.split("_at_most|_at_least", -1)).as(plan).hasSize(expected.size() + 1);
    assertThat(expected).allMatch(plan::contains, plan);
    assertThat(db.assertSame(sql)).isNotEmpty().noneMatch(row -> row.startsWith("error"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TOP_K_TRIANGLES(TABLE t, 50) WHERE perimeter <= ?",
        "NEAREST_POINTS(TABLE t, 1, 1, 9) WHERE seq < CAST(? AS DOUBLE)",
        "COLOCATIONS(TABLE t, 1.5, 0.2) WHERE size <= CAST(? AS DOUBLE)",
        "COLOCATIONS(TABLE t, 1.5, 0.2) WHERE participation_index > ?"
      })
  void anyValueOfABoundIsSafe(String from) {
    for (Double bound : new Double[] {null, -1.0, 0.0, 0.6, 1.0, 2.5, 1e300, Double.NaN}) {
      assertThat(db.assertSame("SELECT * FROM " + from, bound))
          .noneMatch(row -> row.startsWith("error"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TOP_K_TRIANGLES(TABLE t, ?) LIMIT 1",
        "TOP_K_TRIANGLES(TABLE t, 9, ?) WHERE perimeter < 1",
        "COLOCATIONS(TABLE t, 1, ?) WHERE participation_index > 0.5"
      })
  void aBadArgumentIsStillRefused(String from) {
    String sql = "SELECT * FROM " + from;
    assertThat(db.fast.error(sql, -1)).contains("-1").isEqualTo(db.plain.error(sql, -1));
  }

  /** All 400 million triangles of these points would not fit in memory. */
  @Test
  void aLimitSparesTheWork() {
    assertThat(
            db.fast.lines(
                """
                SELECT seq FROM TOP_K_TRIANGLES(
                  (SELECT a.id AS x, b.id + c.id * 26 AS y FROM t a, t b, t c WHERE c.id < 2), 2000000000)
                ORDER BY seq LIMIT ?
                """,
                2))
        .containsExactly("1", "2");
  }
}
