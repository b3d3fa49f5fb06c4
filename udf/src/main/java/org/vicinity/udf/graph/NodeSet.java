package org.vicinity.udf.graph;

/**
 * A set of nodes as bits, which can be emptied in time proportional to its members. {@link
 * java.util.BitSet} will not do, because clearing one of its bits may scan all its words.
 */
final class NodeSet {
  /** How many consecutive nodes share a word. */
  static final int BLOCK = Long.SIZE;

  private final long[] words;

  NodeSet(int capacity) {
    words = new long[capacity / Long.SIZE + 1];
  }

  int capacity() {
    return words.length * Long.SIZE;
  }

  boolean contains(int node) {
    return (words[node >> 6] & (1L << node)) != 0;
  }

  int countInBlockOf(int node) {
    return Long.bitCount(words[node >> 6]);
  }

  void add(int node) {
    words[node >> 6] |= 1L << node;
  }

  /** Empties the set, given a range of {@code members} that lists them all. */
  void clear(int[] members, int from, int to) {
    for (int i = from; i < to; i++) {
      words[members[i] >> 6] = 0;
    }
  }
}
