package org.vicinity.formats.rows;

import org.jspecify.annotations.Nullable;

/** Rows that can be cut into pieces, for other threads to parse. */
public interface SplittableRows extends TextRowStream {
  /**
   * Cuts off the next rows, as a stream that needs no closing. Once this has returned null, {@link
   * #next} gives the rows that are left, and not before.
   *
   * @param chars roughly how much text the piece should hold
   */
  @Nullable TextRowStream split(int chars);
}
