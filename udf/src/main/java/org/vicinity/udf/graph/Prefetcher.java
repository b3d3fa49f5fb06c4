package org.vicinity.udf.graph;

/**
 * Reads memory that a search is about to need. A search finds each address from the one before, so
 * left alone it waits for its cache misses one at a time; these reads are independent and overlap.
 */
final class Prefetcher {
  /** Once this many nodes of a block are settled, the search is likely to need the rest of it. */
  private static final int BUSY_BLOCK = 2;

  private static final int MOST_ARCS_PER_BLOCK = 4 * NodeSet.BLOCK;

  // How many of each fill a cache line.
  private static final int ROWS_PER_LINE = 4;
  private static final int WEIGHTS_PER_LINE = 8;

  private final NodeTable nodes;
  private final Adjacency arcs;
  private final CoreAndTrees trees;

  /** Java has no prefetch instruction, and would drop a read whose value went nowhere. */
  @SuppressWarnings("UnusedVariable")
  private long sink;

  Prefetcher(Graph graph) {
    nodes = graph.nodes();
    arcs = graph.arcs();
    trees = graph.trees();
  }

  /** Fetches the block of a node that has just been settled, if that has made the block busy. */
  void onSettled(int node, NodeSet settled) {
    if (settled.countInBlockOf(node) == BUSY_BLOCK) {
      fetchBlock(node - node % NodeSet.BLOCK);
    }
  }

  private void fetchBlock(int first) {
    int capacity = Math.min(nodes.capacity(), arcs.rowCapacity());
    int last = Math.min(first + NodeSet.BLOCK, capacity) - 1;
    long sum = 0;
    for (int node = first; node <= last; node += ROWS_PER_LINE) {
      sum += arcs.start(node) + nodes.id(node) + trees.parent(node);
    }
    // Updates can move rows, and this range then misses their arcs. The cap keeps that cheap.
    int start = arcs.start(first);
    int end = start + Math.min(arcs.end(last) - start, MOST_ARCS_PER_BLOCK);
    for (int arc = start; arc < end; arc += WEIGHTS_PER_LINE) {
      sum += readArc(arc);
    }
    sink += sum;
  }

  /** Fetches the first arc of each node in a range of a list. */
  void fetchFirstArcs(int[] list, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += readArc(arcs.start(list[i]));
    }
    sink += sum;
  }

  private long readArc(int arc) {
    return arcs.head(arc) + Double.doubleToRawLongBits(arcs.weight(arc));
  }
}
