package org.vicinity.udf.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;

/** The index against plain Dijkstra, on seeded random graphs, queries and updates. */
class RandomGraphTest {
  @Test
  void answersAsDijkstraDoesToTheBit() {
    for (int seed = 0; seed < 800; seed++) {
      RandomGraph sample = new RandomGraph(seed, seed % 7 == 0 ? 400 : 40);
      Graph graph = sample.build();
      Invariants.check(graph, sample.edges);
      CoreTreeIndex index = new CoreTreeIndex(graph, true);
      CoreTreeIndex unpruned =
          CoreTreeIndex.buildWithoutPruning(
              Edge.columns(sample.edges, sample.order), sample.directed, Budget.standard());
      assertAnswersMatch(sample, 12, seed, index, unpruned);
    }
  }

  @Test
  void followsUpdatesAsIfBuiltAfresh() {
    for (int seed = 0; seed < 60; seed++) {
      RandomGraph sample = new RandomGraph(seed, 30);
      Graph graph = sample.build();
      CoreTreeIndex index = new CoreTreeIndex(graph, true);
      for (int step = 0; step < 250; step++) {
        // Tides of growth and decay carry a graph between empty, a forest and one core.
        update(sample, index, step / 40 % 2 == 0 ? 0.2 : 0.8);
        Invariants.check(graph, sample.edges);
        if (!sample.edges.isEmpty()) {
          assertAnswersMatch(sample, 2, seed, index, new CoreTreeIndex(sample.build(), true));
        }
      }
    }
  }

  @Test
  void buildsOnSeveralThreadsAsOnOne() {
    RandomGraph sample = new RandomGraph(4, 20_000);
    while (sample.edges.size() < 2 * PackedArcs.GRAIN) {
      sample.edges.add(sample.newEdge());
    }
    assertAnswersMatch(sample, 3, 4, new CoreTreeIndex(sample.build(), true));
  }

  @Test
  void answersManyThreadsAtOnce() {
    RandomGraph sample = new RandomGraph(3, 500);
    PlainDijkstra reference = sample.reference();
    CoreTreeIndex index = new CoreTreeIndex(sample.build(), true);
    List<KnnQuery> queries = IntStream.range(0, 50).mapToObj(i -> sample.query(reference)).toList();
    List<List<Hit>> expected = queries.stream().map(reference::nearest).toList();
    IntStream.range(0, 5_000)
        .parallel()
        .map(i -> i % queries.size())
        .forEach(
            i ->
                assertThat(Hit.of(i == 0 ? index.copy() : index, queries.get(i)))
                    .isEqualTo(expected.get(i)));
  }

  private static void update(RandomGraph sample, CoreTreeIndex index, double insertShare) {
    Edge added = sample.newEdge();
    if (!sample.edges.isEmpty() && sample.random.nextDouble() >= insertShare) {
      Edge removed = sample.edges.remove(sample.random.nextInt(sample.edges.size()));
      removed.removeFrom(index);
      if (sample.random.nextInt(6) > 0) {
        return;
      }
      added = new Edge(removed.source(), removed.destination(), sample.weight());
    }
    sample.edges.add(added);
    added.insertInto(index);
  }

  private static void assertAnswersMatch(
      RandomGraph sample, int queries, int seed, CoreTreeIndex... indexes) {
    PlainDijkstra reference = sample.reference();
    for (int i = 0; i < queries; i++) {
      KnnQuery query = sample.query(reference);
      List<Hit> expected = reference.nearest(query);
      for (CoreTreeIndex index : indexes) {
        assertThat(Hit.of(index, query)).as("seed %s, %s", seed, query).isEqualTo(expected);
      }
    }
  }
}
