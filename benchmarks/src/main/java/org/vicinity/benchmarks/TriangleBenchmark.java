package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The top triangles of a million points, against DuckDB at its best radius, and PostGIS. */
final class TriangleBenchmark {
  private static final int K = 100;
  private static final double[] SWEEP = {1, 1.5, 2, 4, 8};
  private static final double WIDEST_LATER = 4;
  private static final String QUERY =
      "SELECT id1, id2, id3, perimeter FROM TOP_K_TRIANGLES(TABLE points, %s)";
  private static final String WORK = "Top 100 triangles of a million points, index build included";

  private final Bench bench;
  private final Path csv;
  private final Path file;
  private final List<Triple> answer;

  /** No side is over half the perimeter, so this radius is sure to hold the answer. */
  private final double neededRadius;

  private record Question(int k, double radius) {}

  TriangleBenchmark(Bench bench) throws IOException, SQLException {
    this.bench = bench;
    this.csv =
        bench.data.writeNoisyTowns(
            bench.size.pick(1500, 1_000_000), bench.scratch.resolve("points.csv"));
    this.file = VicinityClient.create(bench.scratch.resolve("points"), "points", csv);
    try (VicinityClient db = new VicinityClient(file)) {
      this.answer = db.rows(QUERY.formatted(K), Triple::at);
    }
    this.neededRadius = answer.get(K - 1).perimeter() / 2;
  }

  void run() throws Exception {
    try (DuckDb duckDb = new DuckDb(bench, bench.scratch.resolve("points.duckdb"))) {
      duckDb.load("points", csv);
      Timings first = bench.size.rounds(8, 11).repeat(this::openAndAsk);
      bench.add(
          ReportRow.times(WORK, first, "DuckDB at its best radius", sweep(duckDb))
              .atMost(1)
              .inReadme());
      bench.add(
          Postgres.isAvailable()
              ? ReportRow.times(WORK, first, "PostGIS", postGis()).inReadme()
              : ReportRow.notRun(WORK, first, "PostGIS"));
      laterQueries(duckDb);
    }
  }

  private void openAndAsk(Timings timings) throws Exception {
    try (VicinityClient db = new VicinityClient(file)) {
      check(db.timeBuilding(timings, () -> db.rows(QUERY.formatted(K), Triple::at)));
    }
  }

  /** Returns DuckDB's times at the radius that suits it best. */
  private Timings sweep(DuckDb duckDb) throws Exception {
    TextTable table = bench.table("radii", "Times the radius needed", "Radius", "DuckDB");
    List<Timings> all = new ArrayList<>();
    for (double factor : SWEEP) {
      double radius = factor * neededRadius;
      Timings timings =
          bench.size.rounds(2, 9).time(() -> duckDb.triangles(K, radius), this::check);
      table.add(Figures.number(factor), Figures.number(radius), timings);
      all.add(timings);
    }
    return Collections.min(all, Comparator.comparingDouble(Timings::median));
  }

  private Timings postGis() throws Exception {
    try (Postgres postgres = new Postgres(bench)) {
      postgres.loadPoints(csv);
      return bench.size.rounds(0, 3).time(() -> postgres.triangles(K, neededRadius), this::check);
    }
  }

  private void laterQueries(DuckDb duckDb) throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    List<Question> questions =
        Stream.generate(
                () ->
                    new Question(
                        (int) Math.pow(10, random.nextDouble(1, 3)),
                        neededRadius * Math.pow(WIDEST_LATER, random.nextDouble())))
            .limit(2000)
            .toList();
    PreparedStatement theirs = duckDb.keepPairs(WIDEST_LATER * neededRadius);
    try (VicinityClient db = new VicinityClient(file)) {
      PreparedStatement ours = db.prepare(QUERY.formatted("?, ?"));
      Race race =
          Race.run(
              bench.size,
              questions,
              bench.size.pick(10, 50),
              asked -> Triple.read(ours, asked.k(), asked.radius()),
              asked -> Triple.read(theirs, asked.k(), asked.radius()),
              (expected, actual) -> Agreement.sameTriangles("later triangles", expected, actual));
      bench.add(
          ReportRow.times(
                  "Triangles for another `k` and radius, index build left out",
                  race.ours(),
                  "DuckDB, keeping its pairs",
                  race.theirs())
              .inReadme());
    }
  }

  private void check(List<Triple> actual) {
    Agreement.sameTriangles("the top triangles", answer, actual);
  }
}
