package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import java.util.Arrays;
import org.vicinity.udf.Budget;

/**
 * Looks for a <em>witness</em> of a location: a clique that includes it and whose locations hold,
 * between them, every feature of a pattern. Serves one thread.
 *
 * <p>The search backtracks, always branching on the missing feature with the fewest candidates. The
 * caller fills the masks {@link #holders} and {@link #open}, and zeroes all masks afterwards.
 */
final class WitnessSearch {
  private static final int STEPS_PER_POLL = 4096;

  private final NeighborGraph graph;
  private final Budget budget;
  private final long[][] holders;

  /**
   * {@code common[d]} holds the open locations that neighbour all of the first d chosen ones, and
   * is zero at the depths that the search has not reached.
   */
  private final long[][] common;

  private final long[] witnessed;

  /** The holders, permuted so that the features still missing come first. */
  private final long[][] missing;

  private int steps;

  WitnessSearch(NeighborGraph graph, int patternSize, Budget budget) {
    int blocks = (graph.size() + BLOCK - 1) / BLOCK;
    budget.requireBytes(
        2L * patternSize * blocks * Long.BYTES,
        "A search for " + patternSize + " features",
        "Name fewer features.");
    this.graph = graph;
    this.budget = budget;
    this.holders = new long[patternSize][blocks];
    this.common = new long[patternSize + 1][blocks];
    this.witnessed = new long[blocks];
    this.missing = Arrays.copyOf(holders, patternSize);
  }

  int patternSize() {
    return holders.length;
  }

  /** The locations that may supply the feature at a position of the pattern. */
  long[] holders(int position) {
    return holders[position];
  }

  /** The locations that a witness may use. */
  long[] open() {
    return common[0];
  }

  /** The open locations known to have a witness. One search usually adds many. */
  long[] witnessed() {
    return witnessed;
  }

  /** Whether an open location that holds a feature of the pattern has a witness. */
  boolean find(int location) {
    return choose(location, 0, holders.length);
  }

  private boolean choose(int location, int depth, int missingBefore) {
    if (++steps % STEPS_PER_POLL == 0) {
      budget.poll();
    }
    int stillMissing = strikeOff(location, missingBefore);
    int from = graph.firstEntry(location);
    int to = graph.endEntry(location);
    long[] outer = common[depth];
    if (stillMissing == 0) {
      // Whatever neighbours the whole clique could join it. That includes its own members.
      for (int entry = from; entry < to; entry++) {
        witnessed[graph.block(entry)] |= outer[graph.block(entry)] & graph.bits(entry);
      }
      return true;
    }
    long[] inner = common[depth + 1];
    for (int entry = from; entry < to; entry++) {
      inner[graph.block(entry)] = outer[graph.block(entry)] & graph.bits(entry);
    }
    long[] wanted = stillMissing == 1 ? missing[0] : scarcest(inner, from, to, stillMissing);
    if (stillMissing == 1) {
      for (int entry = from; entry < to; entry++) {
        witnessed[graph.block(entry)] |= inner[graph.block(entry)] & wanted[graph.block(entry)];
      }
    }
    boolean found = false;
    for (int entry = from; entry < to && !found; entry++) {
      int block = graph.block(entry);
      for (long rest = inner[block] & wanted[block]; rest != 0 && !found; rest &= rest - 1) {
        found = choose(LocationSet.lowest(block, rest), depth + 1, stillMissing);
        // If that failed, no witness has both this location and those chosen before it.
        inner[block] &= ~(rest & -rest);
      }
    }
    for (int entry = from; entry < to; entry++) {
      inner[graph.block(entry)] = 0;
    }
    return found;
  }

  /** Moves the features that a location holds behind the missing ones, and counts the rest. */
  private int strikeOff(int location, int count) {
    for (int i = count - 1; i >= 0; i--) {
      long[] feature = missing[i];
      if ((feature[location / BLOCK] & (1L << location)) != 0) {
        missing[i] = missing[--count];
        missing[count] = feature;
      }
    }
    return count;
  }

  private long[] scarcest(long[] candidates, int from, int to, int count) {
    long[] scarcest = missing[0];
    int fewest = Integer.MAX_VALUE;
    for (int i = 0; i < count && fewest > 0; i++) {
      long[] feature = missing[i];
      int held = 0;
      for (int entry = from; entry < to; entry++) {
        held += Long.bitCount(candidates[graph.block(entry)] & feature[graph.block(entry)]);
      }
      if (held < fewest) {
        fewest = held;
        scarcest = feature;
      }
    }
    return scarcest;
  }
}
