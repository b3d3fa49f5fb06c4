package org.vicinity.benchmarks;

/** Our figure over the peer's, with the least and the most that any pairing of rounds gives. */
record Ratio(double value, double low, double high) {
  @Override
  public String toString() {
    String spread = " (" + Figures.ratio(low) + " to " + Figures.ratio(high) + ")";
    return Figures.ratio(value) + (low == high ? "" : spread);
  }
}
