package org.vicinity.udf.triangles;

/**
 * The order in which three sides are added. Floating-point sums depend on it in their last bit, and
 * so do ties; a caller that stands in for an expression picks the order of that expression.
 */
public enum PerimeterOrder {
  /** Shortest side first and longest last, whatever the ids. */
  ASCENDING,
  /** The side between the first and second ids is added to the sum of the other two. */
  SIDE12_LAST,
  /** The side between the first and third ids is added to the sum of the other two. */
  SIDE13_LAST,
  /** The side between the second and third ids is added to the sum of the other two. */
  SIDE23_LAST;

  /** The same three sides, summed in any two orders, differ by less than this factor. */
  static final double SPREAD = 1 + 1e-15;

  double sum(double side12, double side13, double side23) {
    return switch (this) {
      case ASCENDING -> longestLast(side12, side13, side23);
      case SIDE12_LAST -> (side13 + side23) + side12;
      case SIDE13_LAST -> (side12 + side23) + side13;
      case SIDE23_LAST -> (side12 + side13) + side23;
    };
  }

  private static double longestLast(double a, double b, double c) {
    if (c >= a && c >= b) {
      return (a + b) + c;
    }
    return a >= b ? (b + c) + a : (a + c) + b;
  }
}
