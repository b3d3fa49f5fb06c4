package org.vicinity.udf.triangles;

import org.vicinity.udf.geometry.Metric;

/**
 * An ellipse in coordinate space that covers every point within some distance of its centre. It
 * rules out points and boxes with a few multiplications. On the sphere it wraps at the
 * antimeridian, and widens to a band of latitude near a pole.
 */
final class Ellipse {
  /**
   * Just short of 180°, by more than the rounding error of a difference across the antimeridian.
   */
  static final double LAST_UNWRAPPED_DEGREE = 180 - 1e-12;

  private static final double SLACK = 1 + 1e-9;

  /** Smaller angles can underflow in the haversine. */
  private static final double MIN_DEGREES = 1e-120;

  private final boolean onSphere;
  private double centreX;
  private double centreY;
  private double cosLatitude;

  /** The reciprocals of the half axes, which scale the ellipse to the unit circle. */
  private double scaleX;

  private double scaleY;

  Ellipse(Metric metric) {
    this.onSphere = metric == Metric.SPHERE;
  }

  /**
   * How long a unit of x is at most, in units of y, between two values of y. It is 1 on the plane.
   * On the sphere it is the cosine of the latitude nearest the equator: 0.5 between 60° and 70°.
   */
  static double stretchOfX(Metric metric, double minY, double maxY) {
    return metric == Metric.SPHERE ? Math.cos(Math.toRadians(Math.min(90, gap(0, minY, maxY)))) : 1;
  }

  /** Moves the centre; {@link #cover} must follow. */
  void centreOn(double x, double y) {
    centreX = x;
    centreY = y;
    if (onSphere) {
      cosLatitude = Math.cos(Math.toRadians(y));
    }
  }

  void cover(double distance) {
    if (!onSphere) {
      scaleX = 1 / (distance * SLACK + Double.MIN_NORMAL);
      scaleY = scaleX;
      return;
    }
    // In the haversine, sin²(Δlat/2) + cos·cos·sin²(Δlon/2) is at most halfAngle².
    double halfAngle = distance / (2 * Metric.EARTH_RADIUS_METRES);
    double halfHeight = degreesWithHalfSine(halfAngle);
    double leastCosine = cosLatitude - Math.toRadians(halfHeight) - 1e-15;
    scaleY = 1 / halfHeight;
    scaleX = leastCosine > 0 ? 1 / degreesWithHalfSine(halfAngle / leastCosine) : 0;
  }

  double halfWidth() {
    return 1 / scaleX;
  }

  double halfHeight() {
    return 1 / scaleY;
  }

  boolean contains(double x, double y) {
    double gapX = Math.abs(x - centreX);
    return reaches(onSphere && gapX > 180 ? 360 - gapX : gapX, y - centreY);
  }

  boolean touches(SiteTreeNode box) {
    double gapX = gap(centreX, box.minX, box.maxX);
    if (onSphere && gapX > 0) {
      double farthest = centreX < box.minX ? box.maxX - centreX : centreX - box.minX;
      gapX = Math.min(gapX, 360 - farthest);
    }
    return reaches(gapX, gap(centreY, box.minY, box.maxY));
  }

  boolean isStrictlyInside(SiteTreeNode box) {
    return (centreX - box.minX) * scaleX > 1
        && (box.maxX - centreX) * scaleX > 1
        && (centreY - box.minY) * scaleY > 1
        && (box.maxY - centreY) * scaleY > 1
        && !(onSphere && (LAST_UNWRAPPED_DEGREE - Math.abs(centreX)) * scaleX <= 1);
  }

  /** Whether the ellipse holds the point at this offset from its centre, with no wrapping. */
  boolean reaches(double gapX, double gapY) {
    double across = gapX * scaleX;
    double along = gapY * scaleY;
    return across * across + along * along <= 1;
  }

  private static double gap(double value, double min, double max) {
    return value < min ? min - value : value > max ? value - max : 0;
  }

  /** An upper bound on 2 asin(sine) in degrees, without the slow asin: asin(s) ≤ s(1 + s²). */
  private static double degreesWithHalfSine(double sine) {
    return Math.toDegrees(2 * sine * (1 + sine * sine)) * SLACK + MIN_DEGREES;
  }
}
