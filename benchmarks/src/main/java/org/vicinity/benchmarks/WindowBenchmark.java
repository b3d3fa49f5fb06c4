package org.vicinity.benchmarks;

import java.io.IOException;
import java.util.stream.IntStream;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.triangles.TriangleMonitor;
import org.vicinity.udf.triangles.TriangleWindow;

/** Sliding a window over Uber pickups, against computing each window's triangles afresh. */
final class WindowBenchmark {
  private static final double NO_RADIUS = Double.POSITIVE_INFINITY;

  private final Bench bench;
  private final PointArrays pickups;
  private final int window;
  private final TextTable table;

  /** Keeps each slide's result, so that the compiler cannot leave out making it. */
  @SuppressWarnings("unused")
  private Object latest = "";

  WindowBenchmark(Bench bench) throws IOException {
    this.bench = bench;
    this.pickups = bench.data.uber();
    this.window = bench.size.pick(2000, 1_000_000);
    this.table =
        bench.table(
            "A window of " + Figures.count(window) + " uber_2014 rows, by k",
            "`distinct_locations`",
            "k",
            "Slide",
            "Recomputing",
            "Times faster");
  }

  void run() throws Exception {
    for (boolean distinct : new boolean[] {false, true}) {
      for (int k : new int[] {10, 100, 1000}) {
        measure(k, distinct, /* listsChanges= */ false);
      }
      measure(TriangleBenchmark.K, distinct, /* listsChanges= */ true);
    }
  }

  /** TOP_K_TRIANGLES wants the new answer after a slide, and TRIANGLE_CHANGES how it differs. */
  private void measure(int k, boolean distinct, boolean listsChanges) throws Exception {
    Points all = pickups.points();
    // The file is in time order, so ids serve as the order values.
    long[] order = IntStream.range(0, window).mapToLong(all::id).toArray();
    TriangleMonitor monitor =
        TriangleMonitor.over(
            pickups.slice(0, window).points(),
            order,
            new TriangleWindow(k, NO_RADIUS, distinct, window, Long.MAX_VALUE),
            Bench.BUDGET);
    Rounds rounds = bench.rounds(2, 5);
    Timings sliding = rounds.timings();
    Timings recomputing = rounds.timings();
    // The rounds use up the file, so that occasional rebuilding is in the mean.
    int slides = (all.size() - window) / rounds.total();
    for (int round = 0; round < rounds.total(); round++) {
      int from = window + round * slides;
      long start = System.nanoTime();
      for (int row = from; row < from + slides; row++) {
        if (listsChanges) {
          latest = monitor.slide(all.id(row), all.id(row), all.x(row), all.y(row), Bench.BUDGET);
        } else {
          monitor.insert(all.id(row), all.id(row), all.x(row), all.y(row), Bench.BUDGET);
          latest = monitor.topK();
        }
      }
      sliding.add(Timings.secondsSince(start) / slides);
      PointArrays current = pickups.slice(from + slides - window, from + slides);
      Agreement.same(
          "the window's top " + k,
          recomputing.time(() -> current.triangles(k, NO_RADIUS, distinct)),
          Triple.of(monitor.topK()));
    }
    if (!listsChanges) {
      table.add(distinct, Figures.count(k), sliding, recomputing, recomputing.over(sliding));
    }
    if (k == TriangleBenchmark.K) {
      String work =
          (listsChanges ? "Window slide and its list of changes, " : "Window slide and answer, ")
              + Figures.count(window)
              + " rows"
              + (distinct ? ", distinct locations" : "");
      bench.add(ReportRow.faster(work, sliding, "recomputing", recomputing, 10_000));
    }
  }
}
