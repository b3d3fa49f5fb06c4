package org.vicinity.udf.graph;

import java.io.Serializable;

/**
 * Statistics of all the weights, from which a search sizes its buckets and tells if it may stop
 * early.
 */
final class WeightSummary implements Serializable {
  private static final long serialVersionUID = 1;

  private long zeros;
  private long positives;
  private long exponentSum;
  private double lightestPositiveEver = Double.POSITIVE_INFINITY;

  static WeightSummary of(Edges edges) {
    WeightSummary summary = new WeightSummary();
    for (int edge = 0; edge < edges.size(); edge++) {
      summary.add(edges.weight(edge));
    }
    return summary;
  }

  WeightSummary copy() {
    WeightSummary copy = new WeightSummary();
    copy.zeros = zeros;
    copy.positives = positives;
    copy.exponentSum = exponentSum;
    copy.lightestPositiveEver = lightestPositiveEver;
    return copy;
  }

  void add(double weight) {
    tally(weight, +1);
    if (weight > 0 && weight < lightestPositiveEver) {
      lightestPositiveEver = weight;
    }
  }

  void remove(double weight) {
    tally(weight, -1);
  }

  private void tally(double weight, long change) {
    if (weight == 0) {
      zeros += change;
    } else {
      positives += change;
      exponentSum += change * Math.getExponent(weight);
    }
  }

  long count() {
    return zeros + positives;
  }

  /** No edge weighs less than this. */
  double lowerBound() {
    return zeros > 0 ? 0 : lightestPositiveEver;
  }

  /** A power of two near the geometric mean, which a few huge weights hardly move. */
  double typical() {
    return positives == 0 ? 1 : Math.scalb(1.0, Math.round((float) exponentSum / positives));
  }
}
