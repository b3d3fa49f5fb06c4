package org.vicinity.udf.graph;

import java.util.Arrays;
import org.vicinity.udf.Budget;
import org.vicinity.udf.Parallel;

/**
 * The arcs of a graph that is being built, node after node with no gaps, and each node's in the
 * order that {@link Adjacency} keeps. Every edge is an arc at each of its two ends.
 */
final class PackedArcs {
  /** How many edge ends make a task, between polls of the budget. */
  static final int GRAIN = 1 << 16;

  /** How many nodes make a task. */
  static final int NODE_GRAIN = 1 << 11;

  /** Node {@code n} has the arcs from {@code starts[n]} up to {@code starts[n + 1]}. */
  final int[] starts;

  final int[] heads;
  final double[] weights;

  private PackedArcs(int nodeCount, int arcCount) {
    starts = new int[nodeCount + 1];
    heads = new int[Graph.withRoom(arcCount)];
    weights = new double[heads.length];
  }

  /** Packs the edges, whose ids {@code nodes} must have numbered in order. */
  static PackedArcs of(Edges edges, boolean directed, NodeTable nodes, Budget budget) {
    int[] ends = new int[2 * edges.size()];
    Parallel.forRanges(
        ends.length,
        GRAIN,
        (from, to) -> {
          budget.poll();
          for (int end = from; end < to; end++) {
            ends[end] = nodes.find(edges.idAt(end));
          }
        });

    PackedArcs arcs = new PackedArcs(nodes.size(), ends.length);
    for (int node : ends) {
      arcs.starts[node + 1]++;
    }
    arcs.sumDegrees();

    int[] nextArc = arcs.starts.clone();
    Parallel.forRanges(
        nodes.size(),
        nodes.size() / sharesFor(edges) + 1,
        (from, to) -> {
          // Each thread reads all the ends, but writes only the arcs of its own nodes.
          for (int end = 0; end < ends.length; end++) {
            if (end % GRAIN == 0) {
              budget.poll();
            }
            if (ends[end] >= from && ends[end] < to) {
              int arc = nextArc[ends[end]]++;
              arcs.heads[arc] = ends[end ^ 1];
              boolean wrongWay = directed && (end & 1) == 1;
              arcs.weights[arc] = wrongWay ? Adjacency.WRONG_WAY : edges.weight(end >> 1);
            }
          }
        });

    Parallel.forRanges(
        nodes.size(),
        NODE_GRAIN,
        (from, to) -> {
          budget.poll();
          for (int node = from; node < to; node++) {
            arcs.sort(arcs.starts[node], arcs.starts[node + 1]);
          }
        });
    return arcs;
  }

  /** How many threads should split a job in which each has to read all the edges. */
  static int sharesFor(Edges edges) {
    return Math.min(Parallel.threads(), edges.size() / GRAIN + 1);
  }

  int nodeCount() {
    return starts.length - 1;
  }

  int arcCount() {
    return starts[nodeCount()];
  }

  /** The same arcs in the same order at each node, between nodes with new numbers. */
  PackedArcs renumber(PatchNumbering numbering, Budget budget) {
    PackedArcs moved = new PackedArcs(nodeCount(), arcCount());
    for (int node = 0; node < nodeCount(); node++) {
      moved.starts[numbering.newNumber(node) + 1] = starts[node + 1] - starts[node];
    }
    moved.sumDegrees();
    Parallel.forRanges(
        nodeCount(),
        NODE_GRAIN,
        (from, to) -> {
          budget.poll();
          for (int node = from; node < to; node++) {
            int oldArc = starts[numbering.oldNumber(node)];
            for (int arc = moved.starts[node]; arc < moved.starts[node + 1]; arc++, oldArc++) {
              moved.heads[arc] = numbering.newNumber(heads[oldArc]);
              moved.weights[arc] = weights[oldArc];
            }
          }
        });
    return moved;
  }

  private void sumDegrees() {
    for (int node = 0; node < nodeCount(); node++) {
      starts[node + 1] += starts[node];
    }
  }

  /** Sorts by weight, then head. Nodes are still numbered in id order, so that sorts ties by id. */
  private void sort(int from, int to) {
    int alike = from + 1;
    while (alike < to && weights[alike] == weights[from]) {
      alike++;
    }
    if (alike >= to) {
      Arrays.sort(heads, from, to);
    } else {
      it.unimi.dsi.fastutil.Arrays.quickSort(from, to, this::compare, this::swap);
    }
  }

  private int compare(int left, int right) {
    int byWeight = Double.compare(weights[left], weights[right]);
    return byWeight != 0 ? byWeight : Integer.compare(heads[left], heads[right]);
  }

  private void swap(int left, int right) {
    int head = heads[left];
    heads[left] = heads[right];
    heads[right] = head;
    double weight = weights[left];
    weights[left] = weights[right];
    weights[right] = weight;
  }
}
