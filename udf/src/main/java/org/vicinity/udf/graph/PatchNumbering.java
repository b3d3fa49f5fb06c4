package org.vicinity.udf.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.vicinity.udf.Budget;

/**
 * A numbering under which nodes that are near in the graph are near in memory, whatever their ids.
 *
 * <p>It grows one small patch after another, each breadth first from the rim of an earlier one. A
 * single breadth-first pass would make long thin rings instead, and a search would cross many.
 */
final class PatchNumbering {
  private static final int PATCH_SIZE = NodeSet.BLOCK;

  private final int[] oldNumbers;
  private final int[] newNumbers;
  private int placed;

  private PatchNumbering(int nodeCount) {
    oldNumbers = new int[nodeCount];
    newNumbers = new int[nodeCount];
    Arrays.fill(newNumbers, Graph.NONE);
  }

  static PatchNumbering of(PackedArcs arcs, Budget budget) {
    PatchNumbering numbering = new PatchNumbering(arcs.nodeCount());
    IntArrayList seeds = new IntArrayList();
    int nextPoll = 0;
    for (int node = 0; node < arcs.nodeCount(); node++) {
      seeds.push(node);
      while (!seeds.isEmpty()) {
        numbering.growPatch(seeds.popInt(), arcs, seeds);
        if (numbering.placed >= nextPoll) {
          budget.poll();
          nextPoll = numbering.placed + PackedArcs.GRAIN;
        }
      }
    }
    return numbering;
  }

  int oldNumber(int newNumber) {
    return oldNumbers[newNumber];
  }

  int newNumber(int oldNumber) {
    return newNumbers[oldNumber];
  }

  private void growPatch(int seed, PackedArcs arcs, IntArrayList rim) {
    if (newNumbers[seed] != Graph.NONE) {
      return;
    }
    int first = placed;
    place(seed);
    for (int next = first; next < placed; next++) {
      int node = oldNumbers[next];
      for (int arc = arcs.starts[node]; arc < arcs.starts[node + 1]; arc++) {
        int head = arcs.heads[arc];
        if (newNumbers[head] != Graph.NONE) {
          continue;
        }
        if (placed - first < PATCH_SIZE) {
          place(head);
        } else {
          rim.push(head);
        }
      }
    }
  }

  private void place(int node) {
    oldNumbers[placed] = node;
    newNumbers[node] = placed++;
  }
}
