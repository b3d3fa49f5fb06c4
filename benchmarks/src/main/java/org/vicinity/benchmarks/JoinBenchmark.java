package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Distance and nearest joins, each with its index built in every round. */
final class JoinBenchmark {
  private static final double DEGREES = 0.05;
  private static final String WITHIN =
      """
      SELECT COUNT(*) FROM geonames a JOIN %s b ON a.id < b.id
        AND ST_Distance(ST_Point(a.longitude, a.latitude), ST_Point(b.longitude, b.latitude)) <= %s""";
  private static final String NEAREST =
      """
      SELECT COUNT(*), SUM(n.distance) FROM u, LATERAL (
        SELECT s.id, ST_Distance(ST_Point(u.longitude, u.latitude), ST_Point(s.longitude, s.latitude)) AS distance
        FROM %s s ORDER BY distance LIMIT 1) n""";
  private static final String NEAREST_POINTS =
      """
      SELECT COUNT(*), SUM(n.distance)
      FROM u, LATERAL NEAREST_POINTS(%s, u.longitude, u.latitude, 1, metric => 'plane') n""";
  private static final int EVERY = 200;

  private final Bench bench;

  JoinBenchmark(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    try (VicinityClient db = new VicinityClient(bench.scratch.resolve("joins"))) {
      within(db);
      nearest(db);
    }
  }

  private void within(VicinityClient db) throws Exception {
    Path csv = bench.data.file(Datasets.GEONAMES);
    db.load("geonames", csv);
    try (DuckDb duckDb = new DuckDb(bench, bench.scratch.resolve("joins.duckdb"))) {
      duckDb.load("geonames", csv);
      String grid =
          DuckDb.nearPairs(
              "(SELECT id, longitude AS x, latitude AS y FROM geonames)", DEGREES, "count(*)");
      List<List<Object>> expected = duckDb.values(grid);
      Timings theirs = bench.time(duckDb, grid, expected);
      Timings ours = building(db, () -> WITHIN.formatted(db.unseen("geonames"), DEGREES), expected);
      String work = "Count the pairs of 199,568 towns within 0.05 degrees, index build included";
      bench.add(ReportRow.times(work, ours, "DuckDB's grid join", theirs).atMost(1).inReadme());
    }
  }

  private void nearest(VicinityClient db) throws Exception {
    Path csv = bench.data.unpack(Datasets.UBER, bench.scratch);
    db.load("u", csv);
    db.execute("CREATE TABLE stands AS SELECT * FROM u WHERE MOD(id, %d) = 0".formatted(EVERY));
    SciPy.Result sciPy = SciPy.nearest(bench, csv, EVERY);

    Timings join = building(db, () -> NEAREST.formatted(db.unseen("stands")), sciPy.answer());
    String work = "For each of 1.9 million pickups, the nearest of 9,403, index build included";
    bench.add(ReportRow.times(work, join, SciPy.NAME, sciPy.timings()).atMost(1).inReadme());

    Timings call =
        building(db, () -> NEAREST_POINTS.formatted(db.unseen("stands")), sciPy.answer());
    bench.add(
        ReportRow.times(
                "The same, as a lateral `NEAREST_POINTS`", call, SciPy.NAME, sciPy.timings())
            .atMost(1));
  }

  private Timings building(VicinityClient db, Supplier<String> newSql, List<List<Object>> expected)
      throws Exception {
    return bench
        .size
        .rounds(30, 15)
        .repeat(
            clock -> {
              String sql = newSql.get();
              Agreement.sameRows(sql, expected, db.timeBuilding(clock, () -> db.values(sql)));
            });
  }
}
