package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.formats.wkt.WellKnownText;
import org.vicinity.udf.SqlState;

/** Shapes, SRIDs and kinds of number that the generated spellings leave out. */
class ShapeJoinsTest {
  private final Twins db = new Twins();
  private final Random random = new Random(3);

  @AfterEach
  void close() {
    db.close();
  }

  private List<String> assertSearches(String sql) {
    assertThat(db.fast.explain(sql)).contains("Search").doesNotContain("NestedLoop");
    List<String> rows = db.assertSame(sql);
    assertThat(rows).as(sql).isNotEmpty();
    return rows;
  }

  private void assertFinds(String sql) {
    assertThat(assertSearches(sql)).as(sql).noneMatch(row -> row.startsWith("error"));
  }

  /** Shapes of very different sizes, around a place. */
  private void insertShapes(String table, int firstId, int count, double x0, double y0) {
    List<List<Object>> rows = new ArrayList<>();
    for (int id = firstId; id < firstId + count; id++) {
      double x = x0 + random.nextInt(16) * 0.25;
      double y = y0 + random.nextInt(16) * 0.25;
      double size = Math.scalb(1.0, -random.nextInt(8));
      List<String> corners =
          Stream.of(List.of(x, y), List.of(x + size, y), List.of(x, y + size))
              .map(corner -> Math.IEEEremainder(corner.get(0), 360) + " " + corner.get(1))
              .toList();
      String form =
          List.of("POINT (%s)", "LINESTRING (%2$s, %3$s)", "POLYGON ((%s, %s, %s, %1$s))")
              .get(random.nextInt(3));
      rows.add(List.of(id, WellKnownText.read(form.formatted(corners.toArray())).orElseThrow()));
    }
    db.fast.insertAll("INSERT INTO " + table + " VALUES (?, ?)", rows);
  }

  @Test
  void anIndexOfShapesFollowsWrites() {
    db.fast.run("CREATE TABLE a (id INT, g GEOMETRY)", "CREATE TABLE b (id INT, g GEOMETRY)");
    insertShapes("a", 0, 40, 0, 0);
    for (int round = 0; round < 8; round++) {
      insertShapes("b", 100 * round, 15, 0, 0);
      db.fast.run(
          "DELETE FROM b WHERE MOD(id, 7) = "
              + round
              + (round == 4 ? " OR ST_Dimension(g) > 0" : ""));
      assertFinds("SELECT a.id, b.id FROM a LEFT JOIN b ON ST_Intersects(a.g, b.g)");
      assertFinds("SELECT a.id, b.id FROM a LEFT JOIN b ON ST_DWithin(a.g, b.g, 0.3)");
      assertFinds("SELECT a.id, MIN(ST_Distance(a.g, b.g)) FROM a, b GROUP BY a.id");
      assertFinds("SELECT a.id, MIN(ST_Distance(a.g, b.g)) FROM a, b GROUP BY a.id, b.id / 200");
    }
    assertThat(
            db.fast.lines(
                "SELECT MAX(builds), MIN(updates) > 0 FROM SYS.INDEXES WHERE source = 'b'"))
        .containsExactly("1 true");
  }

  @ParameterizedTest
  @CsvSource({"10, 40", "178, -2", "0, 84.5"})
  void shapesAreFoundOnTheSphere(double x, double y) {
    db.fast.run("CREATE TABLE a (id INT, g GEOMETRY)");
    insertShapes("a", 0, 60, x, y);
    assertFinds(
        "SELECT a.id, b.id FROM a JOIN a b ON ST_DWithin(a.g::geography, b.g::geography, 30000)");
    assertFinds(
        "SELECT a.id, b.id FROM a JOIN a b ON ST_Intersects(a.g::geography, b.g::geography)");
    assertFinds("SELECT a.id, b.id FROM a JOIN a b ON ST_Covers(a.g::geography, b.g::geography)");
    assertFinds(
        "SELECT a.id, b.id FROM a LEFT JOIN a b ON ST_CoveredBy(a.g::geography, b.g::geography)");
    assertFinds(
        "SELECT a.id, MIN(ST_DistanceSphere(a.g, b.g)) FROM a JOIN a b ON a.id <> b.id GROUP BY a.id");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ST_DWithin(%s, %s, 0.5)", "ST_Intersects(%s, %s)", "%s && %s"})
  void twoSridsAreAnErrorAsWithoutAnIndex(String test) {
    Sample.LOOSE.create(db.fast);
    for (String place : List.of("%s.geom", "ST_Point(%1$s.x, %1$s.y)")) {
      String sql =
          "SELECT a.id, b.id FROM loose a JOIN loose b ON "
              + test.formatted(
                  "ST_SetSRID(" + place.formatted("a") + ", 4326)",
                  "ST_SetSRID(" + place.formatted("b") + ", %d)");
      assertFinds(sql.formatted(4326));
      assertFinds(sql.formatted(0));
      assertThat(assertSearches(sql.formatted(3857)))
          .containsExactly("error " + SqlState.BAD_ARGUMENT);
    }
  }

  /**
   * Far from the origin, a step is rounded differently in each type, and many pairs lie at the
   * limit.
   */
  @ParameterizedTest
  @CsvSource({
    "'DECIMAL(15, 6)', 4000000.1, 0.00001",
    "REAL, 40.7, 0.1",
    "DOUBLE, 1000000.7, 0.001",
    "BIGINT, 90071992547409930, 3"
  })
  void handWrittenArithmeticKeepsItsOwnRounding(String type, String origin, String step) {
    Sample.LOOSE.create(db.fast);
    db.fast.run(
        "CREATE TABLE p AS SELECT id, CAST(%2$s + MOD(id, 5) * %3$s AS %1$s) AS x, CAST(%2$s + id / 5 * %3$s AS %1$s) AS y FROM loose"
            .formatted(type, origin, step));
    String pairs = "SELECT a.id, b.id FROM p a LEFT JOIN p b ON ";
    String square = "POWER(a.x - b.x, 2) + POWER(a.y - b.y, 2)";
    assertFinds(pairs + "SQRT(" + square + ") <= 2 * " + step);
    assertFinds(
        pairs
            + "(a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) <= %1$s * %1$s"
                .formatted(step));
    assertFinds(
        pairs
            + "POWER(69.1 * (a.x - b.x), 2) + POWER((a.y - b.y) * 53, 2) <= POWER(69.1 * %s, 2)"
                .formatted(step));
    assertFinds(
        pairs + "ABS(a.x - b.x) <= %1$s AND b.y BETWEEN a.y - %1$s AND a.y + %1$s".formatted(step));
    assertFinds(
        "SELECT a.id, b.id FROM p a JOIN p b ON a.id <> b.id QUALIFY RANK() OVER (PARTITION BY a.id ORDER BY "
            + square
            + ") = 1 ORDER BY 1, 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT DISTINCT ON (a.id) a.id, b.serial FROM holes a LEFT JOIN holes b ON a.id <> b.id ORDER BY a.id, a.geom <-> b.geom, b.serial",
        "SELECT a.id FROM holes a WHERE EXISTS (SELECT 1 FROM areas z WHERE ST_Contains(z.geom, a.geom))",
        "SELECT z.id FROM areas z WHERE NOT EXISTS (SELECT 1 FROM holes a WHERE ST_Within(a.geom, z.geom))",
        "SELECT a.id FROM holes a WHERE NOT EXISTS (SELECT 1 FROM holes b WHERE a.id <> b.id AND ABS(a.x - b.x) < 1 AND ABS(a.y - b.y) < 0.2)",
        "SELECT a.serial, MIN(a.geom <-> b.geom) FROM holes a, holes b, zones z WHERE z.id = b.id AND z.kind = 'k1' GROUP BY a.serial",
        "SELECT a.serial, MIN(a.geom <-> b.geom) FROM holes a LEFT JOIN (holes b JOIN zones z ON z.id = b.id) ON z.kind = a.kind GROUP BY a.serial",
        "SELECT a.serial, (SELECT MIN(a.geom <-> b.geom) FROM holes b JOIN zones z ON z.id = b.id + 9) FROM holes a",
        "SELECT z.kind, MIN(a.geom <-> b.geom) FROM holes a JOIN zones z ON z.id = a.id, holes b WHERE a.id <> b.id GROUP BY z.kind",
        "SELECT id FROM holes WHERE ST_Within(geom, ST_MakeEnvelope(0, 0, 2, 2))",
        "SELECT serial FROM holes QUALIFY RANK() OVER (ORDER BY POWER(x - 1, 2) + POWER(y + 1, 2)) <= 3 ORDER BY 1",
        "SELECT a.serial, n.serial FROM holes a, LATERAL (SELECT serial FROM holes b QUALIFY RANK() OVER (ORDER BY a.geom <-> b.geom) <= 2) n",
        "SELECT a.id, b.id FROM holes_view a LEFT JOIN holes_view b ON TRUE WHERE ST_DWithin(a.g, b.g, 1)",
        "SELECT a.id, b.id FROM holes a LEFT JOIN holes b ON a.id < b.id - 9 WHERE ST_DWithin(a.geom, COALESCE(b.geom, a.geom), 1) AND ST_DWithin(a.geom, b.geom, 2)"
      })
  void searchesAnIndex(String sql) {
    Sample.HOLES.create(db.fast);
    Zones.create(db.fast);
    assertFinds(sql);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.id, b.id FROM holes a LEFT JOIN holes b ON a.id < b.id - 9 WHERE ST_DWithin(a.geom, COALESCE(b.geom, a.geom), 1)",
        "SELECT a.id, b.id FROM holes a LEFT JOIN holes b ON a.id < b.id - 9 WHERE b.id IS NULL OR ST_DWithin(a.geom, b.geom, 1)",
        "SELECT a.id, b.id FROM holes a JOIN holes b ON a.x BETWEEN b.x - 1 AND b.x + 1",
        "SELECT a.id, b.id FROM holes a JOIN holes b ON ABS(a.x - b.x) > 1 AND ABS(a.y - b.y) > 1",
        "SELECT a.id, b.id FROM holes a JOIN holes b ON a.reach = b.reach AND ABS(a.x - b.x) < 1 AND ABS(a.y - b.y) < 1",
        "SELECT a.id, b.id FROM holes a JOIN holes b ON POWER(a.x - b.x, 2) - POWER(a.y - b.y, 2) < 1",
        "SELECT a.id, b.id FROM holes a JOIN holes b ON NOT ST_Intersects(a.geom, b.geom)",
        "SELECT id FROM holes WHERE x BETWEEN 0 AND 1 AND y BETWEEN 0 AND 1"
      })
  void leavesThePlainPlan(String sql) {
    Sample.HOLES.create(db.fast);
    assertThat(db.fast.explain(sql)).isEqualTo(db.plain.explain(sql));
  }
}
