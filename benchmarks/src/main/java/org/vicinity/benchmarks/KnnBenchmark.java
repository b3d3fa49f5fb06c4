package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** {@code KNN_CT} against JGraphT, array Dijkstra and pgRouting. */
final class KnnBenchmark {
  private static final String JGRAPHT = "JGraphT";
  private static final String DIJKSTRA = "Dijkstra on arrays";
  private static final String CACHED = ", index build left out";

  private final Bench bench;

  KnnBenchmark(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    bench.uses(JGraphTSearch.version());
    social();
    roads();
  }

  private void social() throws Exception {
    EdgeList graph = bench.data.graph(Datasets.FACEBOOK);
    List<Integer> starts = graph.shuffledNodes();
    int k = starts.size() / 100;
    String work = "Nearest 1% of a social graph's 50,515 nodes" + CACHED;
    try (VicinityClient db = new VicinityClient(bench.scratch.resolve("likes"))) {
      db.load("likes", bench.data.file(Datasets.FACEBOOK));
      RankedNodes.Search ours = db.knn("likes");
      bench.add(race(work, ours, JGRAPHT, new JGraphTSearch(graph), starts, k).inReadme());
      bench.add(race(work, ours, DIJKSTRA, new ArrayDijkstra(graph), starts, k));
    }
  }

  private void roads() throws Exception {
    EdgeList graph = bench.data.graph(Datasets.NEW_YORK).withRoadWeights();
    List<Integer> starts = graph.shuffledNodes();
    int k = starts.size() / 100;
    Path csv = graph.write(bench.scratch.resolve("roads.csv"));
    Path file = VicinityClient.create(bench.scratch.resolve("roads"), "roads", csv);
    RankedNodes.Search dijkstra = new ArrayDijkstra(graph);
    String many = "Nearest 1% of New York's 264,346 junctions" + CACHED;
    String few = "Nearest 10 junctions";
    try (VicinityClient db = new VicinityClient(file)) {
      RankedNodes.Search ours = db.knn("roads");
      bench.add(race(many, ours, JGRAPHT, new JGraphTSearch(graph), starts, k));
      bench.add(race(many, ours, DIJKSTRA, dijkstra, starts, k));
      bench.add(race(few + CACHED, ours, DIJKSTRA, dijkstra, starts, 10));
    }
    bench.add(firstQuery(few + ", index build included", file, csv, dijkstra, starts.get(0)));
  }

  /** pgRouting reads the edges in every call, so its fair match is our query that does too. */
  private ReportRow firstQuery(
      String work, Path file, Path csv, RankedNodes.Search dijkstra, int start) throws Exception {
    RankedNodes expected = dijkstra.nearest(start, 10);
    Rounds rounds = bench.size.rounds(8, 11);
    Timings ours =
        rounds.repeat(
            clock -> {
              try (VicinityClient db = new VicinityClient(file)) {
                agree(expected, db.timeBuilding(clock, () -> db.knn("roads").nearest(start, 10)));
              }
            });
    if (!Postgres.isAvailable()) {
      return ReportRow.notRun(work, ours, "pgRouting");
    }
    try (Postgres postgres = new Postgres(bench)) {
      RankedNodes.Search pgRouting = postgres.knn(csv, dijkstra);
      Timings theirs =
          rounds.time(() -> pgRouting.nearest(start, 10), actual -> agree(expected, actual));
      return ReportRow.times(work, ours, "pgRouting", theirs);
    }
  }

  private ReportRow race(
      String work,
      RankedNodes.Search ours,
      String peer,
      RankedNodes.Search theirs,
      List<Integer> starts,
      int k)
      throws Exception {
    // So that each race times other starts than the last.
    Collections.rotate(starts, starts.size() / 4);
    Race race =
        Race.run(
            bench.size,
            starts,
            bench.size.pick(20, 100),
            start -> ours.nearest(start, k),
            start -> theirs.nearest(start, k),
            KnnBenchmark::agree);
    return ReportRow.times(work, race.ours(), peer, race.theirs());
  }

  private static void agree(RankedNodes expected, RankedNodes actual) {
    Agreement.same("the nearest nodes", expected.digest(), actual.digest());
  }
}
