package org.vicinity.udf.triangles;

import org.vicinity.udf.geometry.Metric;

/**
 * Bounds between a triangle's sides and its perimeter. By the triangle inequality no side exceeds
 * half the perimeter. Computed distances are rounded and can break that slightly, so each bound
 * leaves some slack.
 */
final class PerimeterBounds {
  /** The haversine loses half its digits near the antipode. */
  private static final double RELATIVE_SLACK = 1 + 1e-7;

  /** Rounding of degrees at the antimeridian and the poles can move a side by some nanometres. */
  private static final double SPHERE_SLACK_METRES = 1e-7;

  private PerimeterBounds() {}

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
   * Whether this location may have a <em>twin</em>: a different location whose computed distance
   * from it is zero. That happens only on the sphere. The haversine of (0, 0) and (1e-200, 0)
   * underflows, and a tiny difference across the antimeridian rounds away.
   */
  static boolean mayHaveTwin(Metric metric, double x, double y) {
    return metric == Metric.SPHERE
        && (Math.abs(x) < 1e-100 || Math.abs(y) < 1e-100 || Math.abs(x) > 180 - 1e-9);
  }

  private static double absoluteSlack(Metric metric) {
    return metric == Metric.SPHERE ? SPHERE_SLACK_METRES : 4 * Double.MIN_VALUE;
  }
}
