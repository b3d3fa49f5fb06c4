package org.vicinity.benchmarks;

import java.nio.file.Path;

/** Loading a CSV file into a database on disk, and one ten times as long. */
final class LoadBenchmark {
  private LoadBenchmark() {}

  static void run(Bench bench) throws Exception {
    int rows = bench.size.pick(500, 100_000);
    Timings small = load(bench, rows, bench.rounds(3, 5));
    Timings large = load(bench, 10 * rows, bench.rounds(0, 2));
    bench.add(
        ReportRow.within(
            "Loading " + Figures.count(10L * rows) + " CSV rows to disk",
            large,
            "a tenth of the rows",
            small,
            12));
  }

  private static Timings load(Bench bench, int rows, Rounds rounds) throws Exception {
    Path csv = bench.data.noisyTowns(rows).write(bench.scratch.resolve(rows + ".csv"));
    Timings timings = rounds.timings();
    for (int round = 0; round < rounds.total(); round++) {
      try (VicinityClient db = VicinityClient.onDisk(bench.scratch.resolve(rows + "-" + round))) {
        long start = System.nanoTime();
        db.load("points", csv);
        timings.add(Timings.secondsSince(start));
        Agreement.same(
            "the rows loaded", Integer.toString(rows), db.text("SELECT COUNT(*) FROM points"));
      }
    }
    return timings;
  }
}
