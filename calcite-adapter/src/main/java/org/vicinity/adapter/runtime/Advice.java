package org.vicinity.adapter.runtime;

/** What to write in place of a spatial join that compares every pair of rows. */
public enum Advice {
  /** For a haversine, or any other formula with sines and cosines. */
  USE_DISTANCE_SPHERE(
      "An index would serve ST_DistanceSphere(ST_Point(a.lon, a.lat), ST_Point(b.lon, b.lat)), in"
          + " metres, in place of the formula: bound it with <=, or take the nearest rows by it"),

  USE_A_BOUND(
      "An index would serve ST_DWithin(a, b, r), ST_DistanceSphere(a, b) <= r, ST_Intersects(a, b)"
          + " or ST_Contains(a, b) as one term of an AND, in an inner or LEFT join; or the nearest"
          + " rows by LATERAL (... ORDER BY ST_Distance(a, b) LIMIT k)"),

  KEEP_TO_ONE_TABLE(
      "It groups or aggregates by columns of both tables. An index would serve LATERAL (... ORDER"
          + " BY ST_Distance(a, b) LIMIT k), which gives the other columns of the nearest rows too");

  private static final long MANY_PAIRS = 1_000_000;

  /** With fewer rows on one side, a join costs no more than a few scans of the other. */
  private static final long MANY_ROWS = 20;

  private final String text;

  Advice(String text) {
    this.text = text;
  }

  /** Warns if a join has proved large with the rows that it has met so far, and returns whether. */
  public boolean giveIfLarge(long left, long right, long pairs, Control control) {
    boolean isLarge = pairs >= MANY_PAIRS && Math.min(left, right) >= MANY_ROWS;
    if (isLarge) {
      control.warn("This spatial join compares every pair of rows, a million or more. " + text);
    }
    return isLarge;
  }
}
