package org.vicinity.benchmarks;

import java.sql.PreparedStatement;
import java.util.List;

/** The top triangles of real, heavily repeated locations, through JDBC. */
final class UberBenchmark {
  private static final int K = TriangleBenchmark.K;
  private static final String QUERY =
      "SELECT id1, id2, id3, perimeter FROM TOP_K_TRIANGLES(%s, ?, ?, distinct_locations => %b)";

  private UberBenchmark() {}

  static void run(Bench bench) throws Exception {
    TextTable table =
        bench.table(
            "The top 100 triangles of uber_2014, JDBC",
            "`distinct_locations`",
            "First query",
            "Second query");
    PointArrays places = bench.data.uber();
    try (VicinityClient db = VicinityClient.inMemory()) {
      db.load("pickups", bench.data.file(Datasets.UBER));
      for (boolean distinct : new boolean[] {false, true}) {
        List<Triple> expected = places.triangles(K, Double.POSITIVE_INFINITY, distinct);
        Rounds rounds = bench.rounds(1, 3);
        Timings first = rounds.timings();
        Timings second = rounds.timings();
        for (int round = 0; round < rounds.total(); round++) {
          PreparedStatement query = db.prepare(QUERY.formatted(db.unseen("pickups"), distinct));
          // Both radii exceed any distance on Earth. They differ so that the question is new.
          Agreement.sameTriangles(
              "the first query", expected, db.timeFirst(first, query, q -> Triple.read(q, K, 1e8)));
          Agreement.sameTriangles(
              "the second query", expected, second.time(() -> Triple.read(query, K, 2e8)));
        }
        table.add(distinct, first, second);
      }
    }
  }
}
