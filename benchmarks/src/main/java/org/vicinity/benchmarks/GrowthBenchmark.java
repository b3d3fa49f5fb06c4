package org.vicinity.benchmarks;

import java.util.List;
import org.vicinity.udf.triangles.TriangleIndex;

/** How time and memory grow with ten times the points or edges. */
final class GrowthBenchmark {
  private static final int K = TriangleBenchmark.K;
  private static final double RADIUS = TriangleBenchmark.RADIUS;

  private final Bench bench;

  GrowthBenchmark(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    points(bench.size.pick(2000, 1_000_000));
    edges(bench.size.pick(1000, 160_000), bench.size.pick(13_750, 2_200_000));
  }

  private void points(int count) throws Exception {
    Timings small = triangles(bench.data.noisyTowns(count), bench.rounds(8, 9));
    PointArrays places = bench.data.noisyTowns(10 * count);
    Timings large = triangles(places, bench.rounds(0, 5));
    bench.add(
        ReportRow.within(
            "Triangles, " + Figures.count(10L * count) + " points: index and answer from arrays",
            large,
            "a tenth of the points",
            small,
            13));
    long bytes =
        HeapWatch.bytesHeldBy(() -> TriangleIndex.build(places.points(), false, Bench.BUDGET));
    bench.add(
        ReportRow.smaller("Triangle index", bytes, "its points", places.points().size(), 100));
  }

  private Timings triangles(PointArrays places, Rounds rounds) throws Exception {
    List<Triple> ours = places.triangles(K, RADIUS, false);
    try (DuckDb duckDb = new DuckDb(bench, places)) {
      // No side exceeds half a perimeter, so this radius loses no better triangle, and is quick.
      double enough = Math.min(RADIUS, 0.51 * ours.get(ours.size() - 1).perimeter());
      Agreement.sameTriangles("triangles, against DuckDB", duckDb.triangles(K, enough), ours);
    }
    return rounds.time(
        () -> places.triangles(K, RADIUS, false),
        again -> Agreement.same("triangles", ours, again));
  }

  private void edges(int nodes, int edges) throws Exception {
    TextTable table =
        bench.table(
            "Generated social graphs, k = 1% of the nodes",
            "Nodes", "Edges", "Index", "KNN_CT", "Array Dijkstra", "Times faster");
    social(nodes, edges, bench.rounds(2, 5), table);
    EdgeList large = social(10 * nodes, 10 * edges, bench.rounds(0, 2), table);
    bench.add(
        ReportRow.smaller(
            "Core-tree index of a social graph",
            HeapWatch.bytesHeldBy(large::index),
            "its edges",
            large.size(),
            40));
  }

  private EdgeList social(int nodes, int edges, Rounds rounds, TextTable table) throws Exception {
    EdgeList graph = SyntheticData.socialGraph(nodes, edges);
    Timings build =
        rounds.time(
            graph::index, index -> Agreement.same("the index's nodes", nodes, index.nodeCount()));
    KnnRace race = new KnnRace(bench, graph);
    KnnRace.Result result =
        race.run(RankedNodes.by(graph.index()), new ArrayDijkstra(graph), race.onePercent(), 10);
    table.add(
        Figures.count(nodes),
        Figures.count(edges),
        build,
        result.ours(),
        result.theirs(),
        result.theirs().over(result.ours()));
    return graph;
  }
}
