package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries that the generator does not write. */
class EdgeCasesTest {
  private static final String NEAR = "ST_DWithin(a.g, b.g, 1)";
  private static final String TRIANGLES =
      """
      SELECT a.id, b.id, c.id, ST_Distance(a.g, b.g) + ST_Distance(b.g, c.g) + ST_Distance(a.g, c.g) AS d
      FROM p a, p b, p c WHERE a.id < b.id AND b.id < c.id
      """;
  private static final Twins db = new Twins();

  @BeforeAll
  static void createTables() {
    Arrays.stream(Sample.values()).forEach(sample -> sample.create(db.fast));
    db.fast.run(
        "CREATE VIEW v AS SELECT * FROM holes_view",
        "CREATE TABLE texts (id INT, ok BOOLEAN, wkt VARCHAR)",
        "INSERT INTO texts SELECT serial, TRUE, ST_AsText(geom) FROM loose",
        "INSERT INTO texts VALUES (99, FALSE, 'nonsense')");
  }

  @AfterAll
  static void close() {
    db.close();
  }

  private static void assertRuns(String operator, String sql) {
    assertThat(db.fast.explain(sql)).contains(operator).doesNotContain("Correlate");
    assertThat(db.plain.explain(sql)).doesNotContain("Search", "IndexJoin", "TriangleJoin");
    assertThat(db.assertSame(sql)).isNotEmpty().noneMatch(row -> row.startsWith("error"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.x, b.x FROM loose a LEFT JOIN holes b ON ST_DWithin(ST_Point(a.x, 0), ST_Point(b.x, 0), 0.2)",
        "SELECT b.geom FROM holes a JOIN holes b ON ST_DWithin(a.geom, b.geom, 1)",
        "SELECT a.id, b.id FROM loose a JOIN loose b ON ST_DWithin(ST_Point(a.id, a.serial), ST_Point(b.serial, b.id * 1.5), 4)",
        "SELECT a.id, b.id FROM loose a JOIN holes b ON a.id = b.id + 1 AND a.serial / 9 = b.serial / 9 AND ST_Distance(a.geom, b.geom) < 3",
        "SELECT a.id, b.id FROM loose a JOIN holes b ON a.id = b.id AND ST_Distance(a.geom, b.geom) < 2",
        "SELECT a.id, b.id FROM v a JOIN v b ON ST_Distance(a.g, b.g) = 0.5",
        "SELECT a.id, b.id FROM v a JOIN v b ON NOT (ST_Distance(a.g, b.g) > 0.5)",
        "SELECT a.id, b.id FROM v a JOIN v b ON ST_DWithin(a.g, b.g, b.reach)",
        "SELECT a.id, b.id FROM v a JOIN v b ON ST_DWithin(ST_Buffer(a.g, 0.4), b.g, 0.2)",
        "SELECT id FROM v WHERE ST_DWithin(g, ST_Point(1, 1), 2) LIMIT 3",
        "SELECT id FROM v WHERE ST_DWithin(g, ST_Point(1, 1), 2) AND CURRENT_DATE > DATE '2000-01-01' + id * INTERVAL '1' DAY",
        "SELECT id FROM v WHERE ST_DWithin(g, (SELECT g FROM v WHERE serial = 1), 1)",
        "SELECT a.id, b.id FROM v a JOIN v b ON ST_DWithin(a.g, b.g, (SELECT MAX(reach) FROM v))",
        "SELECT a.id, b.id, c.id FROM v a, keyed c, v b WHERE c.id = b.id AND " + NEAR,
        "SELECT a.id, b.id, c.id FROM v a LEFT JOIN (v b JOIN keyed c ON c.id = b.id) ON " + NEAR,
        "SELECT a.id, b.id, c.id FROM v a LEFT JOIN v b ON "
            + NEAR
            + " LEFT JOIN v c ON ST_DWithin(b.g, c.g, 0)",
        "SELECT a.id FROM v a WHERE EXISTS (SELECT 1 FROM v b, v c WHERE b.id < c.id AND ST_DWithin(b.g, c.g, 0.5) AND "
            + NEAR
            + ")",
        "SELECT a.id FROM v a WHERE EXISTS (SELECT 1 FROM v b JOIN keyed c ON b.id = c.id WHERE c.kind = 'k1' AND "
            + NEAR
            + ")",
        "SELECT a.id FROM v a WHERE a.kind IN (SELECT b.kind FROM v b WHERE b.id <> a.id AND "
            + NEAR
            + ")",
        "SELECT a.id FROM v a WHERE EXISTS (SELECT 1 FROM v b WHERE b.id < a.id AND "
            + NEAR
            + ") AND NOT EXISTS (SELECT 1 FROM keyed k WHERE k.id = a.id AND k.kind = 'k0')",
        "SELECT a.id, (SELECT COUNT(*) FROM v b WHERE "
            + NEAR
            + "), (SELECT MIN(b.id) FROM v b WHERE ST_DWithin(b.g, a.g, 2)) FROM v a",
        "SELECT a.id, b.n FROM v a JOIN (SELECT ST_Point(x, y) AS g, COUNT(*) AS n FROM loose GROUP BY x, y) b ON "
            + NEAR,
        "WITH RECURSIVE a (n, g) AS (SELECT 0, g FROM v WHERE serial = 1 UNION ALL SELECT a.n + 1, b.g FROM v b, a WHERE a.n < 2 AND "
            + NEAR
            + ") SELECT n, g FROM a"
      })
  void searchesAnIndex(String sql) {
    assertRuns("Search", sql);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT MIN(id) AS id, ST_Point(x, y) AS g FROM holes GROUP BY x, y",
        "SELECT ROW_NUMBER() OVER (ORDER BY serial DESC) AS id, geom AS g FROM repeated_ids",
        "SELECT id, ST_GeomFromText(wkt) AS g FROM texts WHERE ok",
        "SELECT id, geom AS g FROM keyed UNION ALL SELECT id + 50, geom FROM holes",
        "SELECT id, geom AS g FROM holes WHERE serial < 5"
      })
  void findsTrianglesInAnyTable(String table) {
    assertRuns(
        "TopKTriangleJoin",
        "WITH p AS (" + table + ") " + TRIANGLES + " ORDER BY d, 1, 2, 3 LIMIT 9");
  }

  @Test
  void aCapOnThePerimeterKeepsTheTriangleJoin() {
    assertRuns(
        "TopKTriangleJoin",
        "WITH p AS (SELECT * FROM v) SELECT * FROM ("
            + TRIANGLES
            + ") t (i, j, k, d) WHERE d < 1.8 ORDER BY d, i, j, k LIMIT 900");
  }

  /** 90 rows at one place tie in more triangles than the search is willing to list. */
  @Test
  void endlessTiesAreOrderedByTheOtherKeys() {
    db.fast.run(
        "CREATE TABLE crowd AS SELECT a.id * 5 + b.id AS id, ST_Point(a.id / 24, 0) AS g FROM keyed a, keyed b WHERE b.id < 5");
    String sql =
        "WITH p AS (SELECT * FROM crowd) " + TRIANGLES + " ORDER BY d, 3 DESC, 2 DESC, 1 LIMIT 2";
    assertThat(db.fast.explain(sql)).contains("TopKTriangleJoin");
    assertThat(db.fast.lines(sql)).containsExactly("120 128 129 0", "121 128 129 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.id FROM keyed a JOIN keyed b ON a.serial = b.id AND ST_DWithin(a.geom, b.geom, 2)",
        "SELECT id FROM keyed WHERE id = 3 AND ST_DWithin(geom, ST_Point(0, 0), 9)",
        "SELECT id FROM v WHERE ST_DWithin(g, ST_Point(0, 0), reach)",
        "SELECT a.id FROM v a JOIN v b ON ST_DWithin(a.g, b.g, 1 + 0 * RAND())"
      })
  void leavesThePlainPlan(String sql) {
    assertThat(db.fast.explain(sql)).isEqualTo(db.plain.explain(sql));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM broken_view ORDER BY ST_DistanceSphere(g, ST_Point(0, 0)), id LIMIT 1",
        "SELECT id FROM texts WHERE ST_DWithin(ST_GeomFromText(wkt), ST_Point(1, 1), 1)",
        "SELECT a.id, b.id FROM v a LEFT JOIN v b ON ST_DWithin(a.g, b.g, 4 / (a.serial - 4))"
      })
  void aBadRowFailsWithThePlainMessage(String sql) {
    assertThat(db.fast.explain(sql)).contains("Search");
    assertThat(db.fast.error(sql)).isEqualTo(db.plain.error(sql));
  }

  @Test
  void aBadLimitFailsWithThePlainMessage() {
    String sql = "WITH p AS (SELECT * FROM v) " + TRIANGLES + " ORDER BY d LIMIT ?";
    for (Object limit : new Object[] {null, -1}) {
      assertThat(db.fast.error(sql, limit)).contains("LIMIT").isEqualTo(db.plain.error(sql, limit));
    }
  }

  @Test
  void anOuterRowAtNanKeepsItsLateralRows() {
    assertThat(
            db.fast.lines(
                """
                SELECT n.serial FROM broken_view a,
                LATERAL (SELECT serial FROM broken_view b ORDER BY ST_Distance(a.g, b.g), serial LIMIT 2) n
                WHERE a.serial = 12
                """))
        .containsExactly("0", "1");
  }

  @Test
  void writesMayUseADistanceJoin() {
    db.fast.run("CREATE TABLE doomed AS SELECT * FROM loose");
    String near = " WHERE EXISTS (SELECT 1 FROM keyed k WHERE ST_DWithin(k.geom, doomed.geom, 0))";
    Object expected = db.plain.value("SELECT COUNT(*) FROM doomed" + near);
    assertThat(db.fast.update("DELETE FROM doomed" + near)).isPositive().isEqualTo(expected);
    String corner = " WHERE ST_DWithin(geom, ST_Point(0, 0), 2)";
    expected = db.plain.value("SELECT COUNT(*) FROM doomed" + corner);
    assertThat(db.fast.update("UPDATE doomed SET kind = 'x'" + corner))
        .isPositive()
        .isEqualTo(expected);
  }
}
