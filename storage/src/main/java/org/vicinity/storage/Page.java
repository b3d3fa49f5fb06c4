package org.vicinity.storage;

import java.util.List;

/**
 * The rows of one query to H2.
 *
 * @param isFull whether a limit was reached, so that more rows may follow the last
 */
record Page(List<Row> rows, boolean isFull) {
  /** A page ends with the row that reaches either limit. */
  record Limit(int rows, long bytes) {
    static final Limit NONE = new Limit(Integer.MAX_VALUE, Long.MAX_VALUE);
  }

  /** The first key that a page, read in order of key up to {@code to}, says nothing about. */
  long end(long to) {
    return isFull ? rows.get(rows.size() - 1).key() + 1 : to;
  }
}
