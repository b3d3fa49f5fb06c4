package org.vicinity.udf.graph;

import static org.vicinity.udf.graph.Graph.NONE;

import java.io.Serializable;
import java.util.Arrays;
import org.vicinity.udf.Budget;
import org.vicinity.udf.Parallel;

/**
 * The split of a graph into its 2-core and the trees that hang from it. Directions, weights,
 * self-loops and parallel edges play no part: two nodes are neighbours or they are not.
 *
 * <p>A tree node has a parent, its one neighbour on the way to the core. A core node has none, and
 * has at least two core neighbours, unless it is the lone root of a component without a cycle.
 *
 * <p>Each core node holds the count and the XOR of its core neighbours. When the count falls to one
 * the XOR is that neighbour, so peeling reads no arcs and costs no more at a hub than elsewhere.
 */
final class CoreAndTrees implements Serializable {
  private static final long serialVersionUID = 1;

  private int[] parents;
  private int[] coreDegrees;
  private int[] coreXors;

  private CoreAndTrees(int[] parents, int[] coreDegrees, int[] coreXors) {
    this.parents = parents;
    this.coreDegrees = coreDegrees;
    this.coreXors = coreXors;
  }

  static CoreAndTrees of(PackedArcs arcs, Budget budget) {
    int nodeCount = arcs.nodeCount();
    int capacity = Graph.withRoom(nodeCount);
    var split = new CoreAndTrees(new int[capacity], new int[capacity], new int[capacity]);
    Arrays.fill(split.parents, NONE);
    int grain = PackedArcs.NODE_GRAIN;
    Parallel.forEachWithState(
        nodeCount / grain + 1,
        () -> {
          NodeSet seen = new NodeSet(nodeCount);
          return task -> {
            budget.poll();
            for (int node = task * grain; node < Math.min(nodeCount, (task + 1) * grain); node++) {
              split.countNeighbours(node, arcs, seen);
            }
          };
        });
    for (int node = 0; node < nodeCount; node++) {
      split.peel(node);
    }
    return split;
  }

  private void countNeighbours(int node, PackedArcs arcs, NodeSet seen) {
    for (int arc = arcs.starts[node]; arc < arcs.starts[node + 1]; arc++) {
      int head = arcs.heads[arc];
      if (head != node && !seen.contains(head)) {
        seen.add(head);
        coreDegrees[node]++;
        coreXors[node] ^= head;
      }
    }
    seen.clear(arcs.heads, arcs.starts[node], arcs.starts[node + 1]);
  }

  CoreAndTrees copy() {
    return new CoreAndTrees(parents.clone(), coreDegrees.clone(), coreXors.clone());
  }

  /** The parent of a tree node, or {@link Graph#NONE} for a core node. */
  int parent(int node) {
    return parents[node];
  }

  /**
   * Makes room for a node with no neighbours. If its number is reused, its count and XOR are zero
   * already, since the earlier node lost all its neighbours.
   */
  void addNode(int node) {
    if (node >= parents.length) {
      int capacity = Graph.withRoom(node);
      parents = Arrays.copyOf(parents, capacity);
      coreDegrees = Arrays.copyOf(coreDegrees, capacity);
      coreXors = Arrays.copyOf(coreXors, capacity);
    }
    parents[node] = NONE;
  }

  /** As {@link #link} for a node that had no neighbours, without the walk to the core. */
  void addLeaf(int leaf, int parent) {
    parents[leaf] = parent;
  }

  /**
   * Records that two nodes have become neighbours. The paths from both to the core are promoted,
   * and then whatever lies on no cycle is peeled again. That one rule covers ends in the core, in
   * one tree, in two trees and in two components.
   */
  void link(int one, int other) {
    int oneRoot = promotePath(one);
    int otherRoot = promotePath(other);
    changeCoreEdge(one, other, +1);
    peel(oneRoot);
    peel(otherRoot);
  }

  /**
   * Records that two nodes are no longer neighbours. If one was the other's child, it becomes a
   * root.
   */
  void unlink(int one, int other) {
    if (parents[one] == other) {
      parents[one] = NONE;
    } else if (parents[other] == one) {
      parents[other] = NONE;
    } else {
      changeCoreEdge(one, other, -1);
      peel(one);
      peel(other);
    }
  }

  /**
   * Moves a node and its ancestors into the core, and returns the core node that they hung from.
   */
  private int promotePath(int node) {
    while (parents[node] != NONE) {
      int parent = parents[node];
      parents[node] = NONE;
      changeCoreEdge(node, parent, +1);
      node = parent;
    }
    return node;
  }

  /**
   * Moves a node with one core neighbour into that neighbour's tree, and repeats on the neighbour.
   */
  private void peel(int node) {
    while (coreDegrees[node] == 1) {
      int parent = coreXors[node];
      changeCoreEdge(node, parent, -1);
      parents[node] = parent;
      node = parent;
    }
  }

  private void changeCoreEdge(int one, int other, int change) {
    coreDegrees[one] += change;
    coreDegrees[other] += change;
    coreXors[one] ^= other;
    coreXors[other] ^= one;
  }

  long bytes() {
    return 3L * Integer.BYTES * parents.length;
  }
}
