package org.vicinity.benchmarks;

import java.nio.file.Path;
import org.vicinity.udf.graph.CoreTreeIndex;

/** {@code KNN_CT} against array Dijkstra, JGraphT and pgRouting, and against itself unpruned. */
final class KnnBenchmark {
  private static final String DIJKSTRA = "array Dijkstra";

  private final Bench bench;
  private final TextTable sweep;
  private final TextTable pruning;

  KnnBenchmark(Bench bench) {
    this.bench = bench;
    this.sweep =
        bench.table(
            "KNN_CT by k, the operator alone",
            "Graph",
            "k",
            "Vicinity",
            "Array Dijkstra",
            "Times faster");
    this.pruning =
        bench.table(
            "What tree pruning adds, at k = 1% of the nodes",
            "Graph", "With", "Without", "Times faster");
  }

  void run() throws Exception {
    bench.uses(JGraphTSearch.version());
    social();
    EdgeList newYork = bench.data.graph(Datasets.NEW_YORK).withRoadWeights();
    KnnRace race = new KnnRace(bench, newYork);
    roads("new_york_roads", newYork, race);
    EdgeList florida = bench.data.graph(Datasets.FLORIDA).withRoadWeights();
    roads("florida_roads", florida, new KnnRace(bench, florida));
    pgRouting(newYork, race);
  }

  private void social() throws Exception {
    EdgeList graph = bench.data.graph(Datasets.FACEBOOK);
    KnnRace race = new KnnRace(bench, graph);
    try (VicinityClient db = VicinityClient.inMemory()) {
      db.load("likes", bench.data.file(Datasets.FACEBOOK));
      add(
          "KNN_CT, facebook_artist, k = 1%, JDBC",
          "JGraphT",
          race.run(db.knn("likes"), new JGraphTSearch(graph), race.onePercent(), 100),
          100);
    }
    operator("facebook_artist", graph, race, RankedNodes.by(graph.index()), 1000, 8);
  }

  private void roads(String name, EdgeList graph, KnnRace race) throws Exception {
    RankedNodes.Search ours = RankedNodes.by(graph.index());
    operator(name, graph, race, ours, 200, 1.2);
    add(
        operatorWork(name),
        "JGraphT",
        race.run(ours, new JGraphTSearch(graph), race.onePercent(), 50),
        6);
  }

  private void operator(
      String name,
      EdgeList graph,
      KnnRace race,
      RankedNodes.Search ours,
      int queries,
      double target)
      throws Exception {
    RankedNodes.Search dijkstra = new ArrayDijkstra(graph);
    add(operatorWork(name), DIJKSTRA, race.run(ours, dijkstra, race.onePercent(), queries), target);
    for (int k : new int[] {10, 100, 1000}) {
      KnnRace.Result result = race.run(ours, dijkstra, k, 500);
      sweep.add(
          name,
          Figures.count(k),
          result.ours(),
          result.theirs(),
          result.theirs().over(result.ours()));
    }
    CoreTreeIndex unpruned =
        CoreTreeIndex.buildWithoutPruning(graph.edges(), /* directed= */ false, Bench.BUDGET);
    KnnRace.Result result = race.run(ours, RankedNodes.by(unpruned), race.onePercent(), queries);
    pruning.add(name, result.ours(), result.theirs(), result.theirs().over(result.ours()));
  }

  private void pgRouting(EdgeList graph, KnnRace race) throws Exception {
    String work = "KNN_CT, new_york_roads, k = 10, JDBC";
    int target = 1000;
    if (!Postgres.isAvailable()) {
      bench.add(ReportRow.notRun(work, "pgRouting", target));
      return;
    }
    Path csv = graph.write(bench.scratch.resolve("roads.csv"));
    try (VicinityClient db = VicinityClient.inMemory();
        Postgres postgres = new Postgres(bench)) {
      db.load("roads", csv);
      add(
          work,
          "pgRouting",
          race.run(db.knn("roads"), postgres.knn(csv, new ArrayDijkstra(graph)), 10, 8),
          target);
    }
  }

  private static String operatorWork(String graph) {
    return "KNN_CT, " + graph + ", k = 1%, operator";
  }

  private void add(String work, String peer, KnnRace.Result result, double target) {
    bench.add(ReportRow.faster(work, result.ours(), peer, result.theirs(), target));
  }
}
