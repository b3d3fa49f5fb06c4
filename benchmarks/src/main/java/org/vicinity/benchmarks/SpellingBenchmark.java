package org.vicinity.benchmarks;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each way to write a spatial join, against the quickest way to ask the same. Indexes are kept. */
final class SpellingBenchmark {
  private static final String DISTANCE = "ST_Distance(ST_Point(t.x, t.y), ST_Point(h.x, h.y))";
  private static final String SQUARE = "POWER(t.x - h.x, 2) + POWER(t.y - h.y, 2)";

  /**
   * No two towns are this far apart, on an axis or in all, so every rounding finds the same pairs.
   */
  private static final String REACH = "0.1000003";

  private static final String PAIRS = "SELECT COUNT(*), SUM(t.id) FROM towns t ";
  private static final String SQUARE_AROUND_HUB =
      "ST_MakeEnvelope(h.x - $r, h.y - $r, h.x + $r, h.y + $r)";

  private final Bench bench;

  private record Spelling(String name, String sql) {
    String text() {
      return sql.replace("$d", DISTANCE).replace("$s", SQUARE).replace("$r", REACH);
    }
  }

  SpellingBenchmark(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    try (VicinityClient db = new VicinityClient(bench.scratch.resolve("spellings"))) {
      db.load("geonames", bench.data.file(Datasets.GEONAMES));
      db.execute("CREATE TABLE towns AS SELECT id, longitude AS x, latitude AS y FROM geonames");
      db.execute("CREATE TABLE hubs AS SELECT * FROM towns WHERE MOD(id, 20) = 0");
      db.execute(
          "CREATE TABLE zones AS SELECT id, ST_Buffer(ST_Point(x, y), "
              + REACH
              + ") AS geom FROM hubs");
      nearest(db);
      circles(db);
      boxes(db);
      polygons(db);
    }
  }

  private void nearest(VicinityClient db) throws Exception {
    String lateral =
        "SELECT n.d FROM towns t, LATERAL (SELECT $d AS d FROM hubs h ORDER BY d LIMIT %d) n";
    String window = "OVER (PARTITION BY t.id ORDER BY %s)";
    compare(
        db,
        "The nearest hub",
        summed("`LATERAL`", lateral.formatted(1)),
        summed(
            "`DISTINCT ON`",
            "SELECT DISTINCT ON (t.id) $d AS d FROM towns t, hubs h ORDER BY t.id, d"),
        summed("`MIN` and `GROUP BY`", "SELECT MIN($d) AS d FROM towns t, hubs h GROUP BY t.id"),
        summed(
            "`MIN` over a `LEFT JOIN`",
            "SELECT MIN($d) AS d FROM towns t LEFT JOIN hubs h ON TRUE GROUP BY t.id"),
        summed(
            "`MIN` of Pythagoras", "SELECT SQRT(MIN($s)) AS d FROM towns t, hubs h GROUP BY t.id"));
    compare(
        db,
        "The two nearest hubs",
        summed("`LATERAL`", lateral.formatted(2)),
        summed(
            "`ROW_NUMBER`",
            "SELECT d FROM (SELECT $d AS d, ROW_NUMBER() %s AS n FROM towns t, hubs h) r WHERE n <= 2"
                .formatted(window.formatted("$d"))),
        summed(
            "`QUALIFY` on Pythagoras",
            "SELECT SQRT($s) AS d FROM towns t, hubs h QUALIFY ROW_NUMBER() %s <= 2"
                .formatted(window.formatted("$s"))));
  }

  private static Spelling summed(String name, String distances) {
    return new Spelling(name, "SELECT COUNT(*), SUM(d) FROM (" + distances + ") q");
  }

  private void circles(VicinityClient db) throws Exception {
    String near = "ST_DWithin(ST_Point(t.x, t.y), ST_Point(h.x, h.y), $r)";
    compare(
        db,
        "Towns near a hub",
        new Spelling("`ST_DWithin`", PAIRS + "JOIN hubs h ON " + near),
        new Spelling("Pythagoras", PAIRS + "JOIN hubs h ON SQRT($s) <= $r"),
        new Spelling(
            "products",
            PAIRS
                + "JOIN hubs h ON (t.x - h.x) * (t.x - h.x) + (t.y - h.y) * (t.y - h.y) <= $r * $r"),
        new Spelling(
            "`WHERE` above a `LEFT JOIN`", PAIRS + "LEFT JOIN hubs h ON TRUE WHERE " + near));
  }

  private void boxes(VicinityClient db) throws Exception {
    String join = PAIRS + "JOIN hubs h ON ";
    compare(
        db,
        "Towns in a hub's square",
        new Spelling("`&&`", join + "ST_Point(t.x, t.y) && " + SQUARE_AROUND_HUB),
        new Spelling(
            "`ST_Within`", join + "ST_Within(ST_Point(t.x, t.y), " + SQUARE_AROUND_HUB + ")"),
        new Spelling(
            "`BETWEEN`",
            join + "t.x BETWEEN h.x - $r AND h.x + $r AND t.y BETWEEN h.y - $r AND h.y + $r"),
        new Spelling("`ABS`", join + "ABS(t.x - h.x) <= $r AND ABS(t.y - h.y) <= $r"));
  }

  private void polygons(VicinityClient db) throws Exception {
    String inside = "ST_Contains(z.geom, ST_Point(t.x, t.y))";
    compare(
        db,
        "Towns in polygons",
        new Spelling("`ST_Contains`", PAIRS + "JOIN zones z ON " + inside),
        new Spelling(
            "`ST_Intersects`",
            "SELECT COUNT(*), SUM(t.id) FROM zones z JOIN towns t ON ST_Intersects(ST_Point(t.x, t.y), z.geom)"),
        new Spelling(
            "`LEFT JOIN`",
            "SELECT COUNT(t.id), SUM(t.id) FROM zones z LEFT JOIN towns t ON " + inside));
    compare(
        db,
        "Towns in no polygon",
        new Spelling(
            "`NOT EXISTS`",
            PAIRS + "WHERE NOT EXISTS (SELECT 1 FROM zones z WHERE " + inside + ")"),
        new Spelling(
            "`LEFT JOIN`", PAIRS + "LEFT JOIN zones z ON " + inside + " WHERE z.id IS NULL"));
  }

  /** Sets each spelling against the quickest of them. */
  private void compare(VicinityClient db, String question, Spelling... spellings) throws Exception {
    List<List<Object>> expected = db.values(spellings[0].text());
    Map<String, Timings> timings = new LinkedHashMap<>();
    for (Spelling spelling : spellings) {
      timings.put(spelling.name, bench.time(db, spelling.text(), expected));
    }
    Map.Entry<String, Timings> best =
        Collections.min(
            timings.entrySet(), Comparator.comparingDouble(entry -> entry.getValue().median()));
    timings.remove(best.getKey());
    timings.forEach(
        (name, taken) ->
            bench.add(
                ReportRow.times(
                        question + ", by " + name, taken, "By " + best.getKey(), best.getValue())
                    .atMost(2)));
  }
}
