package org.vicinity.benchmarks;

import java.util.Map;

/** Mines dense data at every size, through JDBC, in a small heap. */
final class LondonBenchmark {
  private static final String QUERY =
      "SELECT * FROM COLOCATIONS(TABLE crimes, radius => 300, min_prevalence => 0.3)";

  private LondonBenchmark() {}

  static void run(Bench bench) throws Exception {
    TextTable table =
        bench.table(
            "All of london_2022 at 300 m, threshold 0.3, every size: one query in a new JVM, from disk",
            "Patterns",
            "Time",
            "Heap limit",
            "Peak heap, garbage included",
            "Most left by a collection");
    Map<String, Double> patterns;
    try (VicinityClient db = VicinityClient.onDisk(bench.scratch.resolve("london"))) {
      db.load("crimes", bench.data.file(Datasets.LONDON));
      Timings timings = new Timings(0);
      HeapWatch heap = HeapWatch.start();
      patterns = db.timeFirst(timings, db.prepare(QUERY), Patterns::read);
      heap.sample();
      table.add(
          Figures.count(patterns.size()),
          timings,
          Figures.megabytes(Runtime.getRuntime().maxMemory()),
          Figures.megabytes(heap.peakBytes()),
          Figures.megabytes(heap.survivingBytes()));
    }
    Agreement.samePatterns(
        "London, against the operator",
        bench.data.london().mine(300, 0.3, Integer.MAX_VALUE),
        patterns);
  }
}
