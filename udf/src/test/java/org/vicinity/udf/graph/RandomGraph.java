package org.vicinity.udf.graph;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;

/** A seeded graph and queries for it, which favour trees, hubs, ties, zeros and rounding. */
final class RandomGraph {
  private static final IdOrder REVERSED = (left, right) -> Long.compare(right, left);

  /** Sums of these tie, nearly tie, or swallow the smaller term. */
  private static final double[] AWKWARD_WEIGHTS = {0.1, 0.2, 0.3, 0.1 + 0.2, 1, 1e16, 1e-17};

  final Random random;
  final boolean directed;
  final IdOrder order;
  final List<Edge> edges = new ArrayList<>();

  private final long[] ids;
  private final int weightStyle;
  private final double hubShare;
  private final int rowLimit;

  RandomGraph(long seed, int mostNodes) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    directed = random.nextInt(3) == 0;
    order = random.nextInt(3) == 0 ? REVERSED : IdOrder.NATURAL;
    weightStyle = random.nextInt(8);
    hubShare = random.nextInt(3) * 0.3;
    rowLimit = new int[] {3, 16, Adjacency.ROW_LIMIT}[random.nextInt(3)];
    int nodeCount = 2 + random.nextInt(mostNodes - 1);
    ids =
        random.nextBoolean()
            ? random.longs(nodeCount).toArray()
            : random.longs(-nodeCount, nodeCount).distinct().limit(nodeCount).toArray();

    edges.add(new Edge(ids[0], ids[1], weight()));
    int reach = 1 + random.nextInt(nodeCount);
    for (int node = 2; node < nodeCount; node++) {
      if (random.nextInt(12) > 0) {
        long parent = ids[node - 1 - random.nextInt(Math.min(node, reach))];
        edges.add(new Edge(parent, ids[node], weight()));
      }
    }
    double[] extraEdgesPerNode = {0, 0.05, 0.3, 1, 7};
    for (int i = 0; i < nodeCount * extraEdgesPerNode[Math.floorMod(seed, 5)]; i++) {
      edges.add(newEdge());
    }
  }

  Graph build() {
    return Graph.build(Edge.columns(edges, order), directed, rowLimit, Budget.standard());
  }

  PlainDijkstra reference() {
    return new PlainDijkstra(edges, directed, order);
  }

  /** An edge between any two ids, or sometimes a twin of a present one, either way round. */
  Edge newEdge() {
    if (!edges.isEmpty() && random.nextInt(6) == 0) {
      Edge twin = anyEdge();
      return random.nextBoolean()
          ? new Edge(twin.source(), twin.destination(), weight())
          : new Edge(twin.destination(), twin.source(), weight());
    }
    long source = random.nextDouble() < hubShare ? ids[random.nextInt(2)] : anyId();
    return new Edge(source, anyId(), weight());
  }

  double weight() {
    return switch (weightStyle) {
      case 0 -> 1;
      case 1 -> 1 + random.nextInt(3);
      case 2 -> random.nextInt(3) * (random.nextBoolean() ? 1.0 : -0.0);
      case 3 -> random.nextDouble();
      case 4 -> AWKWARD_WEIGHTS[random.nextInt(AWKWARD_WEIGHTS.length)];
      case 5 -> AWKWARD_WEIGHTS[random.nextInt(5)];
      case 6 -> Double.MIN_VALUE * random.nextInt(40);
      default -> Math.exp(3 * random.nextGaussian());
    };
  }

  /** A query with any mix of options. Its distance limit, if any, is exactly some node's. */
  KnnQuery query(PlainDijkstra reference) {
    long start = random.nextBoolean() ? anyEdge().source() : anyEdge().destination();
    long k = random.nextInt(10) == 0 ? Long.MAX_VALUE : random.nextInt(2 + anyIndex());
    double maxDistance = Double.POSITIVE_INFINITY;
    if (random.nextInt(4) == 0) {
      List<Hit> reachable = reference.reachableFrom(start);
      maxDistance = reachable.get(random.nextInt(reachable.size())).distance();
    }
    LongSet targets = null;
    if (random.nextInt(4) == 0) {
      targets = new LongOpenHashSet();
      for (int i = anyIndex(); i > 0; i--) {
        targets.add(anyId());
      }
    }
    return new KnnQuery(
        start, k, maxDistance, random.nextInt(4) == 0, random.nextInt(4) > 0, targets);
  }

  private Edge anyEdge() {
    return edges.get(random.nextInt(edges.size()));
  }

  private long anyId() {
    return ids[anyIndex()];
  }

  private int anyIndex() {
    return random.nextInt(ids.length);
  }
}
