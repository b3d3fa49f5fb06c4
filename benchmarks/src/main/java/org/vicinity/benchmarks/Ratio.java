package org.vicinity.benchmarks;

/** A ratio, with the least and the most that any pairing of rounds gives. */
record Ratio(double value, double low, double high) {
  @Override
  public String toString() {
    String spread = " (" + Figures.number(low) + " to " + Figures.number(high) + ")";
    return Figures.number(value) + (low == high ? "" : spread);
  }
}
