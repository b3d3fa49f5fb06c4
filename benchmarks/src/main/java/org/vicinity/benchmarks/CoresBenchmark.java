package org.vicinity.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Runs the parallel work in a JVM that sees one core, and in one that sees two. */
final class CoresBenchmark {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String FIGURES = "figures.json";

  /** What a child JVM reports of one piece of work. */
  record Measured(String work, double seconds, String answer) {}

  private CoresBenchmark() {}

  static void run(Bench bench) throws Exception {
    Measured[] one = inChild(bench, 1);
    Measured[] two = inChild(bench, 2);
    TextTable table =
        bench.table(
            "The gain from a second core, the operators alone",
            "Work",
            "One core",
            "Two cores",
            "Times faster");
    for (int i = 0; i < one.length; i++) {
      Agreement.same(one[i].work(), one[i].answer(), two[i].answer());
      table.add(
          one[i].work(),
          Figures.seconds(one[i].seconds()),
          Figures.seconds(two[i].seconds()),
          Figures.number(one[i].seconds() / two[i].seconds()));
    }
  }

  private static Measured[] inChild(Bench bench, int cores) throws Exception {
    Path scratch = Files.createTempDirectory(bench.scratch, "child");
    List<String> options = new ArrayList<>(Jvm.options(bench.size, 2));
    options.add("-XX:ActiveProcessorCount=" + cores);
    Agreement.require(
        Jvm.run(options, CoresBenchmark.class, bench.size, bench.data.folder(), scratch),
        "The child JVM failed");
    return JSON.readValue(scratch.resolve(FIGURES).toFile(), Measured[].class);
  }

  /** The child. Takes a size, the data folder and a folder for its figures. */
  public static void main(String[] args) throws Exception {
    Path scratch = Path.of(args[2]);
    Bench bench = new Bench(Size.valueOf(args[0]), new Datasets(Path.of(args[1])), scratch);
    PointArrays towns = bench.data.noisyTowns(bench.size.pick(2000, 1_000_000));
    PointArrays crimes = bench.data.chicago(bench.size.pick(2000, 30_000));
    EdgeList likes = bench.data.graph(Datasets.FACEBOOK);
    JSON.writeValue(
        scratch.resolve(FIGURES).toFile(),
        List.of(
            measure(
                bench,
                "Triangles, " + Figures.count(towns.points().size()) + " points: index and answer",
                () -> towns.triangles(TriangleBenchmark.K, TriangleBenchmark.RADIUS, false)),
            measure(
                bench,
                "Co-location, Chicago: index and mining",
                () ->
                    crimes.mine(
                        ColocationBenchmark.METRES,
                        ColocationBenchmark.MIN_PREVALENCE,
                        ColocationBenchmark.MAX_SIZE)),
            measure(
                bench,
                "KNN_CT, facebook_artist: index and answer",
                () -> RankedNodes.by(likes.index()).nearest(likes.source(0), 100).digest())));
  }

  private static Measured measure(Bench bench, String work, Callable<Object> task)
      throws Exception {
    Object answer = task.call();
    bench.warmUp(task);
    Timings timings = bench.rounds(2, 9).time(task, again -> Agreement.same(work, answer, again));
    return new Measured(work, timings.median(), answer.toString());
  }
}
