package org.vicinity.udf.triangles;

import org.vicinity.udf.geometry.Metric;

/** What the triangle inequality says of distances that have been rounded. */
final class Bounds {
  /** The haversine loses half its digits near the antipode. */
  private static final double RELATIVE_SLACK = 1 + 1e-7;

  /** Covers degrees rounded at the antimeridian and the poles, some nanometres a side. */
  private static final double SPHERE_SLACK_METRES = 1e-7;

  private Bounds() {}

  /** No triangle within this perimeter has a longer side. */
  static double longestSide(Metric metric, double perimeter) {
    double half = perimeter / 2 * RELATIVE_SLACK + absoluteSlack(metric);
    return half < perimeter ? half : perimeter;
  }

  /** Every triangle with a side this long has a perimeter strictly above the result. */
  static double perimeterBelow(Metric metric, double side) {
    return Math.nextDown(Math.max(side, 2 * (side - absoluteSlack(metric)) / RELATIVE_SLACK));
  }

  /** No triangle whose sides are within the radius has a greater perimeter. */
  static double greatestPerimeter(double radius) {
    return radius + radius + radius;
  }

  /**
   * Whether another location can be at distance zero from this one. On the sphere, tiny angles
   * underflow, and the last step before the antimeridian can round away.
   */
  static boolean mayHaveTwin(Metric metric, double x, double y) {
    return metric == Metric.SPHERE
        && (Math.abs(x) < 1e-100 || Math.abs(y) < 1e-100 || Math.abs(x) > 180 - 1e-9);
  }

  private static double absoluteSlack(Metric metric) {
    return metric == Metric.SPHERE ? SPHERE_SLACK_METRES : 4 * Double.MIN_VALUE;
  }
}
