package org.vicinity.udf.graph;

import java.io.Serializable;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.vicinity.udf.Budget;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Finds the nodes nearest to a start by shortest path, in a graph that may change.
 *
 * <p>Distances equal those of Dijkstra's algorithm to the bit, whatever updates led to the graph.
 * Zero weights, self-loops, parallel edges, forests and several components are ordinary input.
 *
 * <p>Any number of threads may read an index at once, but {@link #insertEdge} and {@link
 * #removeEdge} must run alone.
 *
 * <p>The split into a core and trees comes from the paper 動的グラフにおける k 最近傍探索のための索引更新手法の提案 (a method
 * of updating an index for k-nearest-neighbour search in dynamic graphs). {@code
 * docs/core-tree-index.md} gives the method and says where it departs from the paper's.
 */
public final class CoreTreeIndex implements Serializable {
  private static final long serialVersionUID = 1;

  private final Graph graph;
  private final boolean prunesTrees;

  /**
   * Searches kept for reuse. The last one used comes first, since its arrays may still be cached.
   */
  private final transient Deque<DijkstraSearch> idleSearches = new ConcurrentLinkedDeque<>();

  CoreTreeIndex(Graph graph, boolean prunesTrees) {
    this.graph = graph;
    this.prunesTrees = prunesTrees;
  }

  /**
   * Builds an index on all cores.
   *
   * @param directed whether an edge leads only from its source to its destination
   */
  public static CoreTreeIndex build(Edges edges, boolean directed, Budget budget) {
    return new CoreTreeIndex(Graph.build(edges, directed, Adjacency.ROW_LIMIT, budget), true);
  }

  /**
   * As {@link #build}, but searches treat the trees as part of the core. The answers are the same,
   * so the difference in time is the effect of tree pruning.
   */
  public static CoreTreeIndex buildWithoutPruning(Edges edges, boolean directed, Budget budget) {
    return new CoreTreeIndex(Graph.build(edges, directed, Adjacency.ROW_LIMIT, budget), false);
  }

  /** The error for a start that is in no edge. */
  public static VicinityException missingStart(String node) {
    return new VicinityException(
        SqlState.BAD_ARGUMENT,
        "The start node %s is in no edge. Pass if_missing => 'empty' to get no rows instead"
            .formatted(node));
  }

  /** Whether some edge, if only a self-loop, has this node at an end. */
  public boolean contains(long node) {
    return graph.nodes().find(node) != Graph.NONE;
  }

  /**
   * Answers a query, at a cost that follows the part of the graph that it visits.
   *
   * @throws VicinityException if the start is in no edge, or the budget runs out
   */
  public NearestNodes nearest(KnnQuery query, Budget budget) {
    int start = graph.nodes().find(query.start());
    if (start == Graph.NONE) {
      throw missingStart(Long.toString(query.start()));
    }
    DijkstraSearch search = idleSearches.pollFirst();
    if (search == null) {
      search = new DijkstraSearch(graph, prunesTrees);
    }
    // A search that throws is left half done, and so never returns to the pool.
    NearestNodes nearest = search.run(start, query, budget);
    if (search.isWorthKeeping()) {
      idleSearches.addFirst(search);
    }
    return nearest;
  }

  /**
   * Adds one edge, and either end that is new.
   *
   * @throws VicinityException if the weight is refused; the index is then unchanged
   */
  public void insertEdge(long source, long destination, double weight) {
    Edges.checkWeight(source, destination, weight);
    graph.insert(source, destination, Edges.canonical(weight));
  }

  /**
   * Removes one edge; of several equal ones, just one. A node left with no edge is removed too.
   *
   * @throws IllegalArgumentException if there is no such edge; the index is then unchanged
   */
  public void removeEdge(long source, long destination, double weight) {
    if (!Edges.acceptsWeight(weight)
        || !graph.remove(source, destination, Edges.canonical(weight))) {
      throw new IllegalArgumentException(
          "No edge from %s to %s has the weight %s".formatted(source, destination, weight));
    }
  }

  /** An index of the same edges that changes independently of this one. */
  public CoreTreeIndex copy() {
    return new CoreTreeIndex(graph.copy(), prunesTrees);
  }

  public int nodeCount() {
    return graph.nodes().size();
  }

  public long edgeCount() {
    return graph.weights().count();
  }

  /** About how much memory the index holds, with its room for growth but not its scratch space. */
  public long bytes() {
    return graph.bytes();
  }

  /** Gives a deserialised index a pool of its own. */
  private Object readResolve() {
    return new CoreTreeIndex(graph, prunesTrees);
  }
}
