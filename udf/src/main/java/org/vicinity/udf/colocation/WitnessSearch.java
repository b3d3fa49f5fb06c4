package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;

/**
 * Looks for a <em>witness</em> of a location: a clique that includes it and whose locations hold,
 * between them, every feature of a pattern. Serves one thread.
 *
 * <p>The search backtracks, always branching on the missing feature with the fewest candidates. The
 * caller fills the masks {@link #holders} and {@link #open}.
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

  // The non-zero words of each depth's common mask, end to end, so that loops skip the rest.
  private int[] stackBlocks = new int[BLOCK];
  private long[] stackBits = new long[BLOCK];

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

  /** Zeroes the masks, given a set that has every block that the caller filled. */
  void clear(LocationSet scope) {
    for (long[] mask : holders) {
      scope.clear(mask);
    }
    scope.clear(open());
    scope.clear(witnessed);
  }

  /** Whether an open location that holds a feature of the pattern has a witness. */
  boolean find(int location) {
    return choose(location, 0, holders.length, 0);
  }

  /**
   * Adds a location to the clique, and tries to complete it.
   *
   * @param from the first free place on the stack
   */
  private boolean choose(int location, int depth, int missingBefore, int from) {
    if (++steps % STEPS_PER_POLL == 0) {
      budget.poll();
    }
    int stillMissing = strikeOff(location, missingBefore);
    int to = pushNeighbors(location, common[depth], from);
    int[] blocks = stackBlocks;
    long[] bits = stackBits;
    if (stillMissing == 0) {
      // The clique has every feature, so it is a witness for its members and for any location that
      // neighbours them all.
      for (int i = from; i < to; i++) {
        witnessed[blocks[i]] |= bits[i];
      }
      return true;
    }
    long[] wanted = scarcest(from, to, stillMissing);
    if (wanted == null) {
      return false;
    }
    long[] inner = common[depth + 1];
    long completing = stillMissing == 1 ? -1 : 0;
    for (int i = from; i < to; i++) {
      inner[blocks[i]] = bits[i];
      witnessed[blocks[i]] |= bits[i] & wanted[blocks[i]] & completing;
    }
    boolean found = false;
    for (int i = from; i < to && !found; i++) {
      int block = blocks[i];
      for (long rest = bits[i] & wanted[block]; rest != 0 && !found; rest &= rest - 1) {
        found = choose(LocationSet.lowest(block, rest), depth + 1, stillMissing, to);
        // If that failed, no witness has both this location and those chosen before it.
        inner[block] &= ~(rest & -rest);
      }
    }
    for (int i = from; i < to; i++) {
      inner[blocks[i]] = 0;
    }
    return found;
  }

  /** Stacks the non-zero words of a location's row within a mask, and returns the new top. */
  private int pushNeighbors(int location, long[] mask, int top) {
    int first = graph.firstEntry(location);
    int end = graph.endEntry(location);
    if (top + end - first > stackBits.length) {
      stackBlocks = Arrays.copyOf(stackBlocks, 2 * (top + end - first));
      stackBits = Arrays.copyOf(stackBits, stackBlocks.length);
    }
    for (int entry = first; entry < end; entry++) {
      long neighbors = graph.bits(entry) & mask[graph.block(entry)];
      stackBlocks[top] = graph.block(entry);
      stackBits[top] = neighbors;
      top += (int) ((neighbors | -neighbors) >>> 63);
    }
    return top;
  }

  /**
   * Moves a location's features to the end of the missing ones, and returns how many stay missing.
   */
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

  /** The missing feature that the fewest stacked locations hold, or null if one has none. */
  private long @Nullable [] scarcest(int from, int to, int count) {
    long[] scarcest = null;
    int fewest = Integer.MAX_VALUE;
    for (int candidate = 0; candidate < count; candidate++) {
      long[] feature = missing[candidate];
      int held = 0;
      for (int i = from; i < to; i++) {
        held += Long.bitCount(stackBits[i] & feature[stackBlocks[i]]);
      }
      if (held == 0) {
        return null;
      }
      if (held < fewest) {
        fewest = held;
        scarcest = feature;
      }
    }
    return scarcest;
  }
}
