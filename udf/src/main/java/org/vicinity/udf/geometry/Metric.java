package org.vicinity.udf.geometry;

import static org.vicinity.udf.Arguments.show;

import java.util.Optional;

/**
 * How far apart two points are.
 *
 * <p>{@link #distance} is the one definition that every operator and every SQL function reports and
 * compares with a radius. An index may prune with cheaper arithmetic, but leaves slack for rounding
 * and lets this method decide.
 */
public enum Metric {
  /** Euclidean distance, in the unit of the coordinates. */
  PLANE {
    @Override
    public double distance(double x1, double y1, double x2, double y2) {
      double dx = x1 - x2;
      double dy = y1 - y2;
      double squared = dx * dx + dy * dy;
      boolean squareIsSound = squared > 1e-290 && squared < 1e290;
      return squareIsSound || (dx == 0 && dy == 0) ? Math.sqrt(squared) : Math.hypot(dx, dy);
    }

    @Override
    public boolean accepts(double x, double y) {
      return Math.abs(x) <= MAX_PLANE_COORDINATE && Math.abs(y) <= MAX_PLANE_COORDINATE;
    }

    @Override
    public double canonicalX(double x, double y) {
      return x + 0.0;
    }
  },

  /** Great-circle metres between points given as degrees of longitude (x) and latitude (y). */
  SPHERE {
    @Override
    public double distance(double x1, double y1, double x2, double y2) {
      double degreesEast = Math.abs(canonicalX(x1, y1) - canonicalX(x2, y2));
      double across = Math.sin(Math.toRadians(Math.min(degreesEast, 360 - degreesEast)) / 2);
      double along = Math.sin(Math.toRadians(Math.abs(y1 - y2)) / 2);
      double haversine = along * along + cosLatitude(y1) * cosLatitude(y2) * (across * across);
      return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(1, haversine)));
    }

    @Override
    public boolean accepts(double x, double y) {
      return Math.abs(x) <= 180 && Math.abs(y) <= 90;
    }

    @Override
    public double canonicalX(double x, double y) {
      if (Math.abs(y) == 90) {
        return 0;
      }
      return x == -180 ? 180 : x + 0.0;
    }
  };

  /** The mean radius of the Earth. */
  public static final double EARTH_RADIUS_METRES = 6_371_008.8;

  /** Squares of differences between planar coordinates stay finite up to this size. */
  public static final double MAX_PLANE_COORDINATE = 1e150;

  /** The distance between two accepted points. Swapping the points changes no bit of it. */
  public abstract double distance(double x1, double y1, double x2, double y2);

  /** Whether the coordinates are finite and in range. */
  public abstract boolean accepts(double x, double y);

  /**
   * The x that all spellings of one location share: negative zero is zero, longitude -180 is 180,
   * and a pole has longitude 0.
   */
  public abstract double canonicalX(double x, double y);

  /** Says what is wrong with a point, as a phrase that follows "has"; empty if it is accepted. */
  public Optional<String> fault(double x, double y) {
    if (accepts(x, y)) {
      return Optional.empty();
    }
    boolean badY = !accepts(0, y);
    double value = badY ? y : x;
    String name = this == SPHERE ? (badY ? "latitude" : "longitude") : (badY ? "y" : "x");
    String reason;
    if (!Double.isFinite(value)) {
      reason = "which is not a finite number";
    } else if (this == PLANE) {
      reason = "which is beyond the limit of " + MAX_PLANE_COORDINATE;
    } else if (badY) {
      reason = "which is outside -90 to 90; the longitude and latitude columns may be swapped";
    } else {
      reason = "which is outside -180 to 180";
    }
    return Optional.of(name + " " + show(value) + ", " + reason);
  }

  private static double cosLatitude(double degrees) {
    return Math.abs(degrees) == 90 ? 0 : Math.cos(Math.toRadians(degrees));
  }
}
