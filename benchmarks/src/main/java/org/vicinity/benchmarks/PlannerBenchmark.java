package org.vicinity.benchmarks;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * What the planner adds and saves, on geonames: the plan cache, and the rewritten triangle join.
 */
final class PlannerBenchmark {
  private static final String DIRECT =
      """
      SELECT id1, id2, id3, perimeter
      FROM TOP_K_TRIANGLES(%s, k => %d, radius => %s, x => 'longitude', y => 'latitude')""";

  private static final String JOIN =
      """
      WITH p AS (SELECT id, ST_Point(longitude, latitude) AS g FROM %1$s AS t)
      SELECT a.id AS id1, b.id AS id2, c.id AS id3,
        ST_Distance(a.g, b.g) + ST_Distance(b.g, c.g) + ST_Distance(a.g, c.g) AS perimeter
      FROM p a
      JOIN p b ON a.id < b.id AND ST_DWithin(a.g, b.g, %3$s)
      JOIN p c ON b.id < c.id AND ST_DWithin(b.g, c.g, %3$s) AND ST_DWithin(a.g, c.g, %3$s)
      ORDER BY perimeter, id1, id2, id3 LIMIT %2$d""";

  private final Bench bench;
  private long radii;

  PlannerBenchmark(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    try (VicinityClient db = VicinityClient.inMemory()) {
      db.load("towns", bench.data.file(Datasets.GEONAMES));
      planCache(db);
      triangleJoin(db);
    }
  }

  /** The index exists and keeps no answers, so the two runs of a text differ only in planning. */
  private void planCache(VicinityClient db) throws Exception {
    List<Triple> expected = db.rows(DIRECT.formatted("TABLE towns", 10, newRadius()), Triple::at);
    Rounds rounds = bench.rounds(300, 31);
    Timings first = rounds.timings();
    Timings again = rounds.timings();
    for (int round = 0; round < rounds.total(); round++) {
      String sql = DIRECT.formatted("TABLE towns", 10, newRadius());
      Agreement.sameTriangles(
          "a new statement", expected, first.time(() -> db.rows(sql, Triple::at)));
      Agreement.sameTriangles(
          "a repeated statement", expected, again.time(() -> db.rows(sql, Triple::at)));
    }
    bench.add(
        ReportRow.faster(
            "The same SQL text again, as a plain Statement", again, "its first run", first, 10));
  }

  private void triangleJoin(VicinityClient db) throws Exception {
    int k = TriangleBenchmark.K;
    String plan = db.text("EXPLAIN " + JOIN.formatted(db.unseen("towns"), k, newRadius()));
    Agreement.require(
        plan.toLowerCase(Locale.ROOT).contains("triangle"), "The join was not rewritten:\n" + plan);
    Rounds rounds = bench.rounds(5, 9);
    Timings direct = rounds.timings();
    Timings join = rounds.timings();
    for (int round = 0; round < rounds.total(); round++) {
      PreparedStatement call = db.prepare(DIRECT.formatted(db.unseen("towns"), k, newRadius()));
      PreparedStatement joined = db.prepare(JOIN.formatted(db.unseen("towns"), k, newRadius()));
      Agreement.sameTriangles(
          "the join, against the call",
          db.timeFirst(direct, call, Triple::read),
          db.timeFirst(join, joined, Triple::read));
    }
    bench.add(
        ReportRow.within(
            "Triangle join, geonames: first query, JDBC", join, "the direct call", direct, 2));
    planAndAsk(db, k);
  }

  /** With the index built, a new statement's time is mostly planning, which a join has more of. */
  private void planAndAsk(VicinityClient db, int k) throws Exception {
    List<Triple> expected = db.rows(DIRECT.formatted("TABLE towns", k, newRadius()), Triple::at);
    Consumer<List<Triple>> check =
        actual -> Agreement.sameTriangles("the join, against the call", expected, actual);
    Rounds rounds = bench.rounds(60, 21);
    Timings direct =
        rounds.time(
            () -> db.rows(DIRECT.formatted("TABLE towns", k, newRadius()), Triple::at), check);
    Timings join =
        rounds.time(() -> db.rows(JOIN.formatted("towns", k, newRadius()), Triple::at), check);
    bench
        .table(
            "Triangles on geonames from a cached index: a new statement, planning included",
            "Join",
            "Direct call",
            "Times as long")
        .add(join, direct, join.over(direct));
  }

  /** A literal that was never asked before, too near 0.01 to change the answer. */
  private BigDecimal newRadius() {
    return BigDecimal.valueOf(10_000_000_000_000L + ++radii, 15);
  }
}
