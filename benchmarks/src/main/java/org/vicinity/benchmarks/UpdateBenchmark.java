package org.vicinity.benchmarks;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicinity.udf.graph.CoreTreeIndex;

/** Changing the roads of Florida: in the index against a rebuild, and through SQL. */
final class UpdateBenchmark {
  private static final int CHANGES = 100;
  private static final int K = 100;

  private final Bench bench;
  private final EdgeList roads;
  private final int[] nodes;
  private final SplittableRandom random = new SplittableRandom(1);

  private record Road(int source, int destination) {
    static Road at(EdgeList graph, int edge) {
      return new Road(graph.source(edge), graph.destination(edge));
    }

    double weight() {
      return EdgeList.roadWeight(source, destination);
    }
  }

  UpdateBenchmark(Bench bench) throws IOException {
    this.bench = bench;
    this.roads = bench.data.graph(Datasets.FLORIDA).withRoadWeights();
    this.nodes = roads.shuffledNodes();
  }

  void run() throws Exception {
    inTheIndex();
    throughSql();
  }

  private void inTheIndex() throws Exception {
    EdgeList spare = roads.copy();
    CoreTreeIndex spareIndex = spare.index();
    bench.warmUp(() -> change(spare, spareIndex, new Timings(0)));

    EdgeList graph = roads.copy();
    CoreTreeIndex index = graph.index();
    Rounds rounds = bench.rounds(2, 9);
    Timings updating = rounds.timings();
    Timings rebuilding = rounds.timings();
    for (int round = 0; round < rounds.total(); round++) {
      List<Road> changed = change(graph, index, updating);
      compareAround(changed, rebuilding.time(graph::index), RankedNodes.by(index));
    }
    bench.add(
        ReportRow.faster(
            "100 edge insertions and 100 deletions, florida_roads",
            updating,
            "a rebuild",
            rebuilding,
            1000));
  }

  /** Closes random roads and opens as many between random nodes. Returns both kinds. */
  private List<Road> change(EdgeList graph, CoreTreeIndex index, Timings timings) {
    List<Road> closed = new ArrayList<>();
    List<Road> opened = new ArrayList<>();
    for (int edge : random.ints(0, graph.size()).distinct().limit(CHANGES).toArray()) {
      closed.add(Road.at(graph, edge));
      graph.replace(edge, nodes[random.nextInt(nodes.length)], nodes[random.nextInt(nodes.length)]);
      opened.add(Road.at(graph, edge));
    }
    long start = System.nanoTime();
    opened.forEach(road -> index.insertEdge(road.source(), road.destination(), road.weight()));
    closed.forEach(road -> index.removeEdge(road.source(), road.destination(), road.weight()));
    timings.add(Timings.secondsSince(start));
    return Stream.concat(closed.stream(), opened.stream()).toList();
  }

  private void throughSql() throws Exception {
    TextTable table =
        bench.table(
            "Deleting one row of florida_roads by `src` and `dst`, JDBC, in memory",
            "Statement",
            "Time");
    try (VicinityClient db = VicinityClient.inMemory()) {
      db.load("roads", roads.write(bench.scratch.resolve("roads.csv")));
      RankedNodes.Search knn = db.knn("roads");
      Timings build = new Timings(0);
      build.time(() -> knn.nearest(nodes[0], K));
      table.add("The first `KNN_CT`, which builds the graph's index", build);

      int[] victims = IntArrays.shuffle(IntStream.range(0, roads.size()).toArray(), new Random(2));
      Deletions deletions = new Deletions(victims);
      PreparedStatement keyed = db.prepare("DELETE FROM roads WHERE src = ? AND dst = ?");
      Timings first = new Timings(0);
      first.time(() -> deletions.next(keyed));
      table.add("The first `DELETE`, which indexes the two columns", first);

      Rounds rounds = new Rounds(bench.size.pick(0, 2000), bench.size.pick(10, 500));
      Timings later = rounds.timings();
      Timings query = rounds.timings();
      for (int round = 0; round < rounds.total(); round++) {
        later.time(() -> deletions.next(keyed));
        int start = nodes[round + 1];
        if (deletions.spared(start)) {
          query.time(() -> knn.nearest(start, K));
        }
      }
      table.add("A later `DELETE`", later);
      table.add("The `KNN_CT` after it, with k = 100", query);

      Set<Road> deleted = deletions.done;
      CoreTreeIndex rebuilt = roads.filter(edge -> !deleted.contains(Road.at(roads, edge))).index();
      compareAround(deleted, rebuilt, knn);
    }
  }

  /** Deletes roads through SQL, a new one each time. */
  private final class Deletions {
    private final int[] edges;
    private final Set<Road> done = new HashSet<>();
    private final Set<Integer> ends = new HashSet<>();
    private int position;

    Deletions(int[] edges) {
      this.edges = edges;
    }

    Road next(PreparedStatement delete) throws SQLException {
      Road road;
      do {
        road = Road.at(roads, edges[position++]);
      } while (!done.add(road));
      ends.addAll(List.of(road.source(), road.destination()));
      Agreement.require(
          SqlClient.bind(delete, road.source(), road.destination()).executeUpdate() > 0,
          "A DELETE found no row");
      return road;
    }

    /** Whether the node has all its roads, and so is sure to be a valid start. */
    boolean spared(int node) {
      return !ends.contains(node);
    }
  }

  private static void compareAround(
      Collection<Road> changed, CoreTreeIndex rebuilt, RankedNodes.Search updated)
      throws SQLException {
    for (Road road : changed) {
      if (rebuilt.contains(road.source())) {
        Agreement.same(
            "the nodes nearest to " + road,
            RankedNodes.by(rebuilt).nearest(road.source(), K).digest(),
            updated.nearest(road.source(), K).digest());
      }
    }
  }
}
