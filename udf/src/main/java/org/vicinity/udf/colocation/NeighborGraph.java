package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import java.util.Arrays;

/**
 * Which locations are within a radius of each other. Immutable.
 *
 * <p>A location's row holds its neighbours and itself, in the form of a {@link LocationSet}. Since
 * locations are numbered in spatial order, a row is a few words, and rows intersect a word at a
 * time. The rows lie end to end in two arrays.
 */
final class NeighborGraph {
  private final double radius;
  private final int[] rowStart;
  private final int[] blocks;
  private final long[] bits;
  private final long pairs;

  NeighborGraph(double radius, int[] rowStart, int[] blocks, long[] bits) {
    this.radius = radius;
    this.rowStart = rowStart;
    this.blocks = blocks;
    this.bits = bits;
    long links = 0;
    for (long word : bits) {
      links += Long.bitCount(word);
    }
    pairs = (links - size()) / 2;
  }

  double radius() {
    return radius;
  }

  /** The number of locations. */
  int size() {
    return rowStart.length - 1;
  }

  int firstEntry(int location) {
    return rowStart[location];
  }

  int endEntry(int location) {
    return rowStart[location + 1];
  }

  int block(int entry) {
    return blocks[entry];
  }

  long bits(int entry) {
    return bits[entry];
  }

  LocationSet row(int location) {
    int from = firstEntry(location);
    int to = endEntry(location);
    return new LocationSet(
        Arrays.copyOfRange(blocks, from, to), Arrays.copyOfRange(bits, from, to));
  }

  boolean joins(int a, int b) {
    int entry = Arrays.binarySearch(blocks, firstEntry(a), endEntry(a), b / BLOCK);
    return entry >= 0 && (bits[entry] & (1L << b)) != 0;
  }

  /** The number of pairs of distinct locations that are neighbours. */
  long pairs() {
    return pairs;
  }

  long bytes() {
    return (long) Integer.BYTES * rowStart.length
        + (long) LocationSet.BYTES_PER_ENTRY * blocks.length;
  }
}
