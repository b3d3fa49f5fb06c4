package org.vicinity.engine.window;

import java.util.BitSet;

/**
 * Walks over sorted rows, and knows the partition and the peers of each: the rows that its ORDER BY
 * cannot tell from it. Starts are inclusive and ends exclusive.
 */
final class CurrentRow {
  private final BitSet partitionStarts;
  private final BitSet peerStarts;
  private final int rowCount;

  int row = -1;
  int partitionStart;
  int partitionEnd;
  int peersStart;
  int peersEnd;

  /** The sets of peers in the partition, up to and with this one. */
  int denseRank;

  /** Both sets have {@code rowCount} too. */
  CurrentRow(BitSet partitionStarts, BitSet peerStarts, int rowCount) {
    this.partitionStarts = partitionStarts;
    this.peerStarts = peerStarts;
    this.rowCount = rowCount;
  }

  boolean advance() {
    if (++row == rowCount) {
      return false;
    }
    if (row == partitionEnd) {
      partitionStart = row;
      partitionEnd = partitionStarts.nextSetBit(row + 1);
      denseRank = 0;
    }
    if (row == peersEnd) {
      peersStart = row;
      peersEnd = peerStarts.nextSetBit(row + 1);
      denseRank++;
    }
    return true;
  }

  int partitionSize() {
    return partitionEnd - partitionStart;
  }
}
