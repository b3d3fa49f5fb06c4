package org.vicinity.udf.triangles;

import org.vicinity.udf.Arguments;

/**
 * What a {@link TriangleMonitor} watches. Rows are ordered by their order value, then by id. A row
 * is in the window if it meets both limits; {@link Long#MAX_VALUE} turns a limit off.
 *
 * @param k how many triangles to report
 * @param radius the longest side allowed, inclusive; infinite for no limit
 * @param distinctLocations whether only the oldest row of each location counts
 * @param lastN how many of the newest rows the window holds
 * @param lastSpan how far a row's order value may lie behind the newest, inclusive
 */
public record TriangleWindow(
    long k, double radius, boolean distinctLocations, long lastN, long lastSpan) {
  public TriangleWindow {
    Arguments.atLeast("k", k, 0);
    Arguments.notNegative("radius", radius);
    Arguments.atLeast("last_n", lastN, 0);
    Arguments.atLeast("last_seconds", lastSpan, 0);
  }

  /** Whether {@code order}, which is at most {@code newest}, is within the span. */
  boolean spans(long order, long newest) {
    // The difference may overflow a signed long, but never an unsigned one.
    return lastSpan == Long.MAX_VALUE || Long.compareUnsigned(newest - order, lastSpan) <= 0;
  }
}
