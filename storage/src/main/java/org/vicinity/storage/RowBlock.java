package org.vicinity.storage;

import com.google.common.collect.Range;

/**
 * Rows with the keys {@code [from, to)}, which a bulk load has written to H2 ahead of its commit.
 * Until then they are hidden from other transactions, and opening the file deletes them.
 */
record RowBlock(H2Table heap, long from, long to) {
  Range<Long> keys() {
    return Range.closedOpen(from, to);
  }
}
