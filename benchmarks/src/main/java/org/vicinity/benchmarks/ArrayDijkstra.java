package org.vicinity.benchmarks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Dijkstra's algorithm as a specialist would write it: adjacency in flat arrays, a binary heap of
 * primitives, an early stop, and state that is reset only where it was touched.
 */
final class ArrayDijkstra implements RankedNodes.Search {
  private final int[] firstArc;
  private final int[] heads;
  private final double[] weights;
  private final double[] best;
  private final IntArrayList touched = new IntArrayList();

  private double[] heapKeys = new double[1024];
  private int[] heapNodes = new int[1024];
  private int heapSize;

  ArrayDijkstra(EdgeList graph) {
    int nodes = graph.idLimit();
    firstArc = new int[nodes + 1];
    for (int edge = 0; edge < graph.size(); edge++) {
      firstArc[graph.source(edge) + 1]++;
      firstArc[graph.destination(edge) + 1]++;
    }
    Arrays.parallelPrefix(firstArc, Integer::sum);
    heads = new int[2 * graph.size()];
    weights = new double[heads.length];
    int[] nextArc = firstArc.clone();
    for (int edge = 0; edge < graph.size(); edge++) {
      addArc(nextArc[graph.source(edge)]++, graph.destination(edge), graph.weight(edge));
      addArc(nextArc[graph.destination(edge)]++, graph.source(edge), graph.weight(edge));
    }
    best = new double[nodes];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
  }

  private void addArc(int arc, int head, double weight) {
    heads[arc] = head;
    weights[arc] = weight;
  }

  @Override
  public RankedNodes nearest(long start, int k) {
    int[] nodes = new int[k];
    double[] distances = new double[k];
    int settled = 0;
    relax((int) start, 0);
    // An entry whose key is above its node's best distance has been superseded.
    while (heapSize > 0 && settled < k) {
      int node = heapNodes[0];
      double distance = heapKeys[0];
      pop();
      if (distance == best[node]) {
        nodes[settled] = node;
        distances[settled++] = distance;
        for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
          relax(heads[arc], distance + weights[arc]);
        }
      }
    }
    for (int i = 0; i < touched.size(); i++) {
      best[touched.getInt(i)] = Double.POSITIVE_INFINITY;
    }
    touched.clear();
    heapSize = 0;
    return new RankedNodes(settled, i -> nodes[i], i -> distances[i]);
  }

  private void relax(int node, double distance) {
    if (distance < best[node]) {
      best[node] = distance;
      touched.add(node);
      push(node, distance);
    }
  }

  private void push(int node, double key) {
    if (heapSize == heapKeys.length) {
      heapKeys = Arrays.copyOf(heapKeys, 2 * heapSize);
      heapNodes = Arrays.copyOf(heapNodes, 2 * heapSize);
    }
    int hole = heapSize++;
    while (hole > 0 && key < heapKeys[(hole - 1) >> 1]) {
      hole = fill(hole, (hole - 1) >> 1);
    }
    heapKeys[hole] = key;
    heapNodes[hole] = node;
  }

  private void pop() {
    int last = --heapSize;
    double key = heapKeys[last];
    int hole = 0;
    for (int child = 1; child < last; child = 2 * hole + 1) {
      // The slot after the last child still holds the entry being placed, so it is safe to read.
      child += heapKeys[child + 1] < heapKeys[child] ? 1 : 0;
      if (key <= heapKeys[child]) {
        break;
      }
      hole = fill(hole, child);
    }
    fill(hole, last);
  }

  /** Moves an entry into the hole, and returns the hole that it leaves. */
  private int fill(int hole, int from) {
    heapKeys[hole] = heapKeys[from];
    heapNodes[hole] = heapNodes[from];
    return from;
  }
}
