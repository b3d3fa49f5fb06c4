package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.vicinity.udf.triangles.TriangleIndex;

/** The top triangles of a million points, against DuckDB and PostGIS. */
final class TriangleBenchmark {
  static final int K = 100;
  static final double RADIUS = 0.01;

  private static final String QUERY =
      "SELECT id1, id2, id3, perimeter FROM TOP_K_TRIANGLES(%s, ?, ?)";

  private final Bench bench;
  private final PointArrays places;
  private final String work;
  private double radius = RADIUS;

  TriangleBenchmark(Bench bench) throws IOException {
    this.bench = bench;
    this.places = bench.data.noisyTowns(bench.size.pick(1500, 1_000_000));
    this.work = "Triangles, " + Figures.count(places.points().size()) + " points: ";
  }

  void run() throws Exception {
    try (DuckDb duckDb = new DuckDb(bench, places)) {
      List<Triple> expected = duckDb.triangles(K, RADIUS);
      Consumer<List<Triple>> check =
          actual -> Agreement.sameTriangles("triangles, against DuckDB", expected, actual);
      Timings duck = bench.rounds(1, 7).time(() -> duckDb.triangles(K, newRadius()), check);
      Timings arrays =
          bench.rounds(8, 11).time(() -> places.triangles(K, newRadius(), false), check);
      bench.add(ReportRow.faster(work + "index and answer from arrays", arrays, "DuckDB", duck, 5));
      sweep(duckDb.triangles(1000, RADIUS));
      throughJdbc(duck, check);
    }
  }

  private void throughJdbc(Timings duck, Consumer<List<Triple>> check) throws Exception {
    Path csv = places.write(bench.scratch.resolve("points.csv"));
    Rounds rounds = bench.rounds(2, 5);
    Timings first = rounds.timings();
    Timings later;
    try (VicinityClient db = VicinityClient.inMemory()) {
      db.load("points", csv);
      for (int round = 0; round < rounds.total(); round++) {
        PreparedStatement query = db.prepare(QUERY.formatted(db.unseen("points")));
        check.accept(db.timeFirst(first, query, q -> Triple.read(q, K, newRadius())));
      }
      PreparedStatement query = db.prepare(QUERY.formatted("TABLE points"));
      later = timeLater(() -> Triple.read(query, K, newRadius()), check);
    }
    String firstQuery = work + "first query, JDBC";
    bench.add(ReportRow.within(firstQuery, first, "DuckDB", duck, 2));
    int target = 20;
    bench.add(
        Postgres.isAvailable()
            ? ReportRow.faster(firstQuery, first, "PostGIS", postGis(csv, check), target)
            : ReportRow.notRun(firstQuery, "PostGIS", target));
    bench.add(ReportRow.faster(work + "later queries, JDBC", later, "DuckDB", duck, 500));
  }

  private Timings postGis(Path csv, Consumer<List<Triple>> check) throws Exception {
    try (Postgres postgres = new Postgres(bench)) {
      postgres.loadPoints(csv);
      return bench.rounds(0, 2).time(() -> postgres.triangles(K, newRadius()), check);
    }
  }

  private void sweep(List<Triple> expected) throws Exception {
    TextTable table =
        bench.table(
            work + "by k, the operator alone", "k", "Index and first answer", "Later answers");
    TriangleIndex index = TriangleIndex.build(places.points(), false, Bench.BUDGET);
    for (int k : new int[] {10, 100, 1000}) {
      Consumer<List<Triple>> check =
          actual -> Agreement.sameTriangles("the top " + k, expected.subList(0, k), actual);
      table.add(
          Figures.count(k),
          bench.rounds(0, 5).time(() -> places.triangles(k, newRadius(), false), check),
          timeLater(() -> Triple.of(index.topK(k, newRadius(), Bench.BUDGET)), check));
    }
  }

  private Timings timeLater(Callable<List<Triple>> query, Consumer<List<Triple>> check)
      throws Exception {
    check.accept(query.call());
    bench.warmUp(query);
    Rounds rounds = bench.rounds(1, 7);
    Timings timings = rounds.timings();
    for (int round = 0; round < rounds.total(); round++) {
      timings.timeMean(bench.size.pick(2, 100), query, check);
    }
    return timings;
  }

  /** A radius that was never asked before, too near the last to change the answer. */
  private double newRadius() {
    radius = Math.nextDown(radius);
    return radius;
  }
}
