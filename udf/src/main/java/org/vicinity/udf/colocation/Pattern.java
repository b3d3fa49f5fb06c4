package org.vicinity.udf.colocation;

import java.util.Arrays;

/** A set of features, as their numbers in ascending order. Immutable. */
final class Pattern {
  private final int[] features;

  Pattern(int... features) {
    this.features = features;
  }

  int size() {
    return features.length;
  }

  int feature(int position) {
    return features[position];
  }

  int last() {
    return features[features.length - 1];
  }

  /** This pattern and one more feature. */
  Pattern plus(int feature) {
    int[] longer = Arrays.copyOf(features, features.length + 1);
    longer[features.length] = feature;
    Arrays.sort(longer);
    return new Pattern(longer);
  }

  Pattern without(int position) {
    int[] shorter = Arrays.copyOf(features, features.length - 1);
    System.arraycopy(features, position + 1, shorter, position, shorter.length - position);
    return new Pattern(shorter);
  }

  /** Whether a pattern of the same size differs from this one in its last feature alone. */
  boolean sharesPrefix(Pattern other) {
    return Arrays.equals(features, 0, size() - 1, other.features, 0, size() - 1);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pattern pattern && Arrays.equals(features, pattern.features);
  }

  @Override
  public int hashCode() {
    // Arrays.hashCode multiplies by 31, which makes small feature numbers collide in droves.
    int hash = 0;
    for (int feature : features) {
      hash = (hash + feature) * 0x9E3779B1;
    }
    return hash;
  }
}
