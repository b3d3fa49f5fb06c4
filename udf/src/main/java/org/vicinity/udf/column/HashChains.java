package org.vicinity.udf.column;

import it.unimi.dsi.fastutil.HashCommon;

/** Finds the rows that have a hash, in ascending order. The caller compares their values. */
public final class HashChains {
  private final int[] hashes;

  // Both hold a row's number plus one, so that a new array is a set of empty chains.
  private final int[] heads;
  private final int[] links;

  /** Keeps the array, which has a hash for each row. */
  public HashChains(int[] hashes) {
    this.hashes = hashes;
    // A small table is sparse, so that most searches in vain end at once.
    heads =
        new int
            [HashCommon.nextPowerOfTwo(
                Math.max(hashes.length, Math.min(1 << 14, 32 * hashes.length + 1)))];
    links = new int[hashes.length];
    for (int row = hashes.length - 1; row >= 0; row--) {
      int slot = hashes[row] & (heads.length - 1);
      links[row] = heads[slot];
      heads[slot] = row + 1;
    }
  }

  /** The first row with this hash, or {@link Vector#NO_ROW}. */
  public int first(int hash) {
    return seek(heads[hash & (heads.length - 1)] - 1, hash);
  }

  /** The next row with the hash of this one, or {@link Vector#NO_ROW}. */
  public int next(int row) {
    return seek(links[row] - 1, hashes[row]);
  }

  private int seek(int row, int hash) {
    while (row >= 0 && hashes[row] != hash) {
      row = links[row] - 1;
    }
    return row;
  }

  public long bytes() {
    return Integer.BYTES * (2L * hashes.length + heads.length);
  }
}
