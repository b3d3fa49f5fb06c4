package org.vicinity.udf.geometry;

/**
 * Maps locations to three dimensions, so that a nearer pair under the metric is also nearer in a
 * straight line. A point of the plane becomes (x, y, 0). A point of the sphere becomes a unit
 * vector: a longer arc has a longer chord, and neither the antimeridian nor a pole needs special
 * care.
 */
final class Embedding {
  static final int AXES = 3;

  /**
   * Each slack is far above the rounding error of a distance, and far below any spacing in real
   * data.
   */
  private static final double RELATIVE_SLACK = 1e-12;

  private static final double CHORD_SLACK = 1e-14;

  /** Squares lose their precision near underflow, so below this length they decide nothing. */
  private static final double PLANE_SLACK = 1e-144;

  private Embedding() {}

  /** Writes the coordinates of a location to {@code target}, from index {@code at}. */
  static void place(Metric metric, double x, double y, double[] target, int at) {
    if (metric == Metric.PLANE) {
      target[at] = x;
      target[at + 1] = y;
      target[at + 2] = 0;
      return;
    }
    double longitude = Math.toRadians(x);
    double latitude = Math.toRadians(y);
    double fromAxis = Math.cos(latitude);
    target[at] = fromAxis * Math.cos(longitude);
    target[at + 1] = fromAxis * Math.sin(longitude);
    target[at + 2] = Math.sin(latitude);
  }

  /** Locations whose squared separation is above this are surely farther apart than the radius. */
  static double surelyBeyond(Metric metric, double radius) {
    double length = length(metric, radius) * (1 + RELATIVE_SLACK) + slack(metric);
    return length * length;
  }

  /** Locations whose squared separation is below this are surely within the radius. */
  static double surelyWithin(Metric metric, double radius) {
    double length = Math.max(0, length(metric, radius) * (1 - RELATIVE_SLACK) - slack(metric));
    return length * length;
  }

  private static double length(Metric metric, double distance) {
    return metric == Metric.PLANE
        ? distance
        : 2 * Math.sin(Math.min(distance / Metric.EARTH_RADIUS_METRES, Math.PI) / 2);
  }

  private static double slack(Metric metric) {
    return metric == Metric.PLANE ? PLANE_SLACK : CHORD_SLACK;
  }
}
