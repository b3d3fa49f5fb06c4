package org.vicinity.udf.graph;

import java.io.Serializable;
import org.vicinity.udf.Budget;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The parts of an index, built together and kept in step as edges come and go. */
record Graph(
    boolean directed, NodeTable nodes, Adjacency arcs, CoreAndTrees trees, WeightSummary weights)
    implements Serializable {

  /** No node, row or entry. */
  static final int NONE = -1;

  /** Keeps the number of rows below 2^29, so that four ints for each fit in one array. */
  private static final int MAX_EDGES = 200_000_000;

  /** With the next constant, the peak memory of a build, the finished index included. */
  private static final int BUILD_BYTES_PER_EDGE = 36;

  private static final int BUILD_BYTES_PER_NODE = 96;

  /** In a denser graph most nodes are a few hops apart, so renumbering saves no cache misses. */
  private static final int SPARSE_EDGES_PER_NODE = 4;

  static Graph build(Edges edges, boolean directed, int rowLimit, Budget budget) {
    checkEdgeCount(edges.size());
    long edgeBytes = (long) BUILD_BYTES_PER_EDGE * edges.size();
    requireBytes(edgeBytes, budget);
    long[] ids = DistinctIds.inOrder(edges, budget);
    boolean sparse = isSparse(ids.length, edges.size());
    // Renumbering a sparse graph holds two copies of its arcs.
    requireBytes((sparse ? 2 : 1) * edgeBytes + (long) BUILD_BYTES_PER_NODE * ids.length, budget);

    NodeTable nodes = new NodeTable(edges.idOrder(), ids);
    PackedArcs packed = PackedArcs.of(edges, directed, nodes, budget);
    if (sparse) {
      PatchNumbering numbering = PatchNumbering.of(packed, budget);
      packed = packed.renumber(numbering, budget);
      nodes.renumber(numbering);
    }
    return new Graph(
        directed,
        nodes,
        new Adjacency(packed, rowLimit),
        CoreAndTrees.of(packed, budget),
        WeightSummary.of(edges));
  }

  static boolean isSparse(long nodeCount, long edgeCount) {
    return edgeCount <= SPARSE_EDGES_PER_NODE * nodeCount;
  }

  private static void requireBytes(long bytes, Budget budget) {
    budget.requireBytes(bytes, "The graph index", "Pass fewer edges, or give Java more memory.");
  }

  private static void checkEdgeCount(long count) {
    if (count > MAX_EDGES) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "A graph may have at most %s edges, but this has %s".formatted(MAX_EDGES, count));
    }
  }

  /** The length to give an array of {@code size} items, so that it seldom has to grow. */
  static int withRoom(int size) {
    return size + size / 8 + 16;
  }

  void insert(long sourceId, long destinationId, double weight) {
    checkEdgeCount(weights.count() + 1);
    int source = findOrAdd(sourceId);
    int destination = findOrAdd(destinationId);
    if (source != destination && !arcs.areNeighbours(source, destination)) {
      if (arcs.isIsolated(source)) {
        trees.addLeaf(source, destination);
      } else if (arcs.isIsolated(destination)) {
        trees.addLeaf(destination, source);
      } else {
        trees.link(source, destination);
      }
    }
    arcs.add(source, destination, weight, nodes);
    arcs.add(destination, source, returnWeight(weight), nodes);
    weights.add(weight);
  }

  /** Removes one edge, or returns false if there is none like it. */
  boolean remove(long sourceId, long destinationId, double weight) {
    int source = nodes.find(sourceId);
    int destination = nodes.find(destinationId);
    if (source == NONE || destination == NONE || !arcs.remove(source, destination, weight, nodes)) {
      return false;
    }
    arcs.remove(destination, source, returnWeight(weight), nodes);
    weights.remove(weight);
    if (source != destination) {
      if (!arcs.areNeighbours(source, destination)) {
        trees.unlink(source, destination);
      }
      dropIfIsolated(destination);
    }
    dropIfIsolated(source);
    return true;
  }

  private double returnWeight(double weight) {
    return directed ? Adjacency.WRONG_WAY : weight;
  }

  private int findOrAdd(long id) {
    int node = nodes.find(id);
    if (node == NONE) {
      node = arcs.newRow();
      nodes.add(id, node);
      trees.addNode(node);
    }
    return node;
  }

  private void dropIfIsolated(int node) {
    if (arcs.isIsolated(node)) {
      nodes.remove(node);
      arcs.freeRow(node);
    }
  }

  Graph copy() {
    return new Graph(directed, nodes.copy(), arcs.copy(), trees.copy(), weights.copy());
  }

  long bytes() {
    return nodes.bytes() + arcs.bytes() + trees.bytes();
  }
}
