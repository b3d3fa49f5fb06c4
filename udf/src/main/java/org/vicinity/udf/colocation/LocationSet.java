package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * An immutable set of locations, as the non-zero words of a bit set. Each entry is a block's number
 * and its bits, and the blocks ascend. Hot loops copy a set into a <em>mask</em>, a plain array
 * with a word for every block.
 */
final class LocationSet {
  static final int BYTES_PER_ENTRY = Integer.BYTES + Long.BYTES;
  private static final int OVERHEAD_BYTES = 64;

  private final int[] blocks;
  private final long[] bits;

  LocationSet(int[] blocks, long[] bits) {
    this.blocks = blocks;
    this.bits = bits;
  }

  /** The lowest of some locations of a block. */
  static int lowest(int block, long bits) {
    return block * BLOCK + Long.numberOfTrailingZeros(bits);
  }

  int entries() {
    return blocks.length;
  }

  int block(int entry) {
    return blocks[entry];
  }

  long bits(int entry) {
    return bits[entry];
  }

  /** The entry of a block, or a negative number if it has none. */
  int entryOf(int block) {
    return Arrays.binarySearch(blocks, block);
  }

  /** Visits the locations in ascending order. */
  void forEach(IntConsumer action) {
    for (int entry = 0; entry < blocks.length; entry++) {
      for (long rest = bits[entry]; rest != 0; rest &= rest - 1) {
        action.accept(lowest(blocks[entry], rest));
      }
    }
  }

  /** Costs a search of the other set for each entry of this one, so call it on the smaller. */
  LocationSet intersect(LocationSet other) {
    Builder both = new Builder();
    for (int entry = 0; entry < blocks.length; entry++) {
      int match = other.entryOf(blocks[entry]);
      if (match >= 0) {
        both.add(blocks[entry], bits[entry] & other.bits[match]);
      }
    }
    return both.build();
  }

  LocationSet union(LocationSet other) {
    Builder either = new Builder(blocks.length + other.blocks.length);
    int theirs = 0;
    for (int entry = 0; entry < blocks.length; entry++) {
      for (; theirs < other.blocks.length && other.blocks[theirs] <= blocks[entry]; theirs++) {
        either.add(other.blocks[theirs], other.bits[theirs]);
      }
      either.add(blocks[entry], bits[entry]);
    }
    for (; theirs < other.blocks.length; theirs++) {
      either.add(other.blocks[theirs], other.bits[theirs]);
    }
    return either.build();
  }

  /** The locations of this set that are also in a mask. */
  LocationSet within(long[] mask) {
    Builder both = new Builder(blocks.length);
    for (int entry = 0; entry < blocks.length; entry++) {
      both.add(blocks[entry], bits[entry] & mask[blocks[entry]]);
    }
    return both.build();
  }

  void addTo(long[] mask) {
    for (int entry = 0; entry < blocks.length; entry++) {
      mask[blocks[entry]] |= bits[entry];
    }
  }

  /** Zeroes the words of a mask that {@link #addTo} would touch. */
  void clear(long[] mask) {
    for (int block : blocks) {
      mask[block] = 0;
    }
  }

  /** Copies the entries into larger arrays, from index {@code at}. */
  void copyTo(int[] allBlocks, long[] allBits, int at) {
    System.arraycopy(blocks, 0, allBlocks, at, blocks.length);
    System.arraycopy(bits, 0, allBits, at, bits.length);
  }

  long bytes() {
    return OVERHEAD_BYTES + (long) BYTES_PER_ENTRY * blocks.length;
  }

  /** Collects locations in ascending order. */
  static final class Builder {
    private int[] blocks;
    private long[] bits;
    private int entries;
    private int lastBlock = -1;

    Builder() {
      this(2);
    }

    Builder(int capacity) {
      blocks = new int[capacity];
      bits = new long[capacity];
    }

    void add(int location) {
      add(location / BLOCK, 1L << location);
    }

    void add(int block, long blockBits) {
      if (blockBits == 0) {
        return;
      }
      if (block == lastBlock) {
        bits[entries - 1] |= blockBits;
        return;
      }
      if (entries == blocks.length) {
        blocks = Arrays.copyOf(blocks, 2 * entries + 2);
        bits = Arrays.copyOf(bits, blocks.length);
      }
      blocks[entries] = block;
      bits[entries++] = blockBits;
      lastBlock = block;
    }

    /**
     * Ends one row of a graph. The next row follows in the same arrays, and may start at any block.
     */
    void endRow() {
      lastBlock = -1;
    }

    int entries() {
      return entries;
    }

    LocationSet build() {
      return new LocationSet(Arrays.copyOf(blocks, entries), Arrays.copyOf(bits, entries));
    }
  }
}
