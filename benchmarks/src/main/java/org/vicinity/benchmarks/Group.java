package org.vicinity.benchmarks;

import java.util.Locale;

/** The benchmarks that share a JVM, in the order of the report. */
enum Group {
  TRIANGLES(4),
  COLOCATION(2),
  KNN(4),
  UPDATES(4),
  WINDOW(2),
  PLANNER(2),
  GROWTH(5),
  LOAD(2),
  UBER(4),
  LONDON(2),
  SWEEPS(4),
  CORES(1),
  STARTUP(1);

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
      case COLOCATION -> new ColocationBenchmark(bench).run();
      case KNN -> new KnnBenchmark(bench).run();
      case UPDATES -> new UpdateBenchmark(bench).run();
      case WINDOW -> new WindowBenchmark(bench).run();
      case PLANNER -> new PlannerBenchmark(bench).run();
      case GROWTH -> new GrowthBenchmark(bench).run();
      case LOAD -> LoadBenchmark.run(bench);
      case UBER -> UberBenchmark.run(bench);
      case LONDON -> LondonBenchmark.run(bench);
      case SWEEPS -> new ColocationSweeps(bench).run();
      case CORES -> CoresBenchmark.run(bench);
      case STARTUP -> StartupBenchmark.run(bench);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
