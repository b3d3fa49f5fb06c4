package org.vicinity.benchmarks;

import java.util.Locale;

/** The benchmarks that share a JVM and a table, in the order of the report. */
enum Group {
  TRIANGLES(4),
  COLOCATION(4),
  KNN(4),
  JOINS(4),
  SPELLINGS(4),
  TABLES(4),
  SCALE(1);

  private final int heapGigabytes;

  Group(int heapGigabytes) {
    this.heapGigabytes = heapGigabytes;
  }

  int heapGigabytes() {
    return heapGigabytes;
  }

  void run(Bench bench) throws Exception {
    switch (this) {
      case TRIANGLES -> new TriangleBenchmark(bench).run();
      case COLOCATION -> ColocationBenchmark.run(bench);
      case KNN -> new KnnBenchmark(bench).run();
      case JOINS -> new JoinBenchmark(bench).run();
      case SPELLINGS -> new SpellingBenchmark(bench).run();
      case TABLES -> new TableBenchmark(bench).run();
      case SCALE -> new ScaleBenchmark(bench).run();
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
