package org.vicinity.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Properties;
import java.util.stream.IntStream;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import org.jgrapht.traverse.ClosestFirstIterator;

/** JGraphT's {@code ClosestFirstIterator}, on a graph whose edges carry their own weights. */
final class JGraphTSearch implements RankedNodes.Search {
  private final WeightedPseudograph<Integer, DefaultWeightedEdge> graph =
      new WeightedPseudograph<>(DefaultWeightedEdge.class);

  JGraphTSearch(EdgeList edges) {
    // One box for each node, so that comparing two nodes stays in the cache.
    Integer[] nodes = IntStream.range(0, edges.idLimit()).boxed().toArray(Integer[]::new);
    Arrays.stream(nodes).forEach(graph::addVertex);
    for (int e = 0; e < edges.size(); e++) {
      graph.setEdgeWeight(
          graph.addEdge(nodes[edges.source(e)], nodes[edges.destination(e)]), edges.weight(e));
    }
  }

  static String version() throws IOException {
    Properties build = new Properties();
    try (InputStream file =
        ClosestFirstIterator.class.getResourceAsStream(
            "/META-INF/maven/org.jgrapht/jgrapht-core/pom.properties")) {
      build.load(file);
    }
    return "JGraphT " + build.getProperty("version");
  }

  @Override
  public RankedNodes nearest(long start, int k) {
    ClosestFirstIterator<Integer, DefaultWeightedEdge> search =
        new ClosestFirstIterator<>(graph, (int) start);
    int[] nodes = new int[k];
    double[] distances = new double[k];
    int size = 0;
    for (; size < k && search.hasNext(); size++) {
      Integer node = search.next();
      nodes[size] = node;
      distances[size] = search.getShortestPathLength(node);
    }
    return new RankedNodes(size, i -> nodes[i], i -> distances[i]);
  }
}
