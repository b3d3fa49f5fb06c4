package org.vicinity.adapter.index;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygonal;
import org.vicinity.adapter.spatial.PreparedArea;
import org.vicinity.udf.geometry.Metric;

/** What an index can tell of a geometry that a query compares with others. */
public sealed interface Place {
  /** Its geometry's, or 0 if it has none. */
  default int srid() {
    return 0;
  }

  /** NULL or empty: it is near nothing, and every distance from it is NULL. */
  record Nowhere() implements Place {}

  /**
   * Such as NaN, or an expression that fails. Only the query's own expression can say how far away
   * it is, or raise the right error.
   */
  record Unknown() implements Place {}

  /** A place that lies within {@link #extent} of a point: on the plane, along either axis. */
  sealed interface Known extends Place {
    double x();

    double y();

    double extent();

    /** The box of its coordinates. On the sphere, an edge may leave it. */
    Envelope box();

    /** One of its own points. It is no farther from anything than that point is. */
    At anchor();

    /**
     * A distance from here that covers whatever a query may round to the given one. It may scale a
     * distance, measure to an edge, or do its own arithmetic on coordinates that are not doubles.
     */
    default double widened(double distance) {
      return distance
          + 1e-6 * (Math.abs(distance) + extent())
          + 1e-12 * (Math.abs(x()) + Math.abs(y()))
          + 1e-18;
    }
  }

  /** A point that the metric accepts. */
  record At(double x, double y, int srid) implements Known {
    @Override
    public double extent() {
      return 0;
    }

    @Override
    public Envelope box() {
      return new Envelope(x, x, y, y);
    }

    @Override
    public At anchor() {
      return this;
    }
  }

  /**
   * Any other geometry, or a box that is given by its sides.
   *
   * @param area present for a planar polygon or multipolygon
   */
  record Shape(
      double x,
      double y,
      double extent,
      Envelope box,
      At anchor,
      int vertices,
      @Nullable PreparedArea area)
      implements Known {
    /** A cap of up to this size holds every edge and polygon whose corners it holds. */
    private static final double MAX_SPHERE_EXTENT = Metric.EARTH_RADIUS_METRES * Math.PI / 4;

    @Override
    public int srid() {
      return anchor.srid;
    }
  }

  static Place ofPoint(Metric metric, double x, double y, int srid) {
    return metric.accepts(x, y) ? new At(x, y, srid) : new Unknown();
  }

  /** A planar box, whose opposite sides may come in either order. */
  static Place ofBox(double x1, double x2, double y1, double y2) {
    return Metric.PLANE.accepts(x1, y1) && Metric.PLANE.accepts(x2, y2)
        ? planar(new Envelope(x1, x2, y1, y2), new At(x1, y1, 0), 0, null)
        : new Unknown();
  }

  /** For a geometry that is not empty. */
  static Place of(Metric metric, Geometry geometry) {
    if (geometry instanceof Point point) {
      return ofPoint(metric, point.getX(), point.getY(), point.getSRID());
    }
    Coordinate[] corners = geometry.getCoordinates();
    Envelope box = new Envelope();
    for (Coordinate corner : corners) {
      if (!metric.accepts(corner.x, corner.y)) {
        return new Unknown();
      }
      box.expandToInclude(corner);
    }
    At anchor = new At(corners[0].x, corners[0].y, geometry.getSRID());
    return metric == Metric.PLANE
        ? planar(
            box,
            anchor,
            corners.length,
            geometry instanceof Polygonal ? new PreparedArea(geometry) : null)
        : spherical(box, anchor, corners);
  }

  private static Place planar(Envelope box, At anchor, int vertices, @Nullable PreparedArea area) {
    double x = (box.getMinX() + box.getMaxX()) / 2;
    double y = (box.getMinY() + box.getMaxY()) / 2;
    double extent =
        Math.max(
            Math.max(box.getMaxX() - x, x - box.getMinX()),
            Math.max(box.getMaxY() - y, y - box.getMinY()));
    return new Shape(x, y, extent, box, anchor, vertices, area);
  }

  private static Place spherical(Envelope box, At anchor, Coordinate[] corners) {
    // The middle of a box that spans the antimeridian is on the far side of the Earth.
    Coordinate centre = box.getWidth() < 180 ? box.centre() : corners[0];
    double extent = 0;
    for (Coordinate corner : corners) {
      extent = Math.max(extent, Metric.SPHERE.distance(centre.x, centre.y, corner.x, corner.y));
    }
    return extent <= Shape.MAX_SPHERE_EXTENT
        ? new Shape(centre.x, centre.y, extent, box, anchor, corners.length, null)
        : new Unknown();
  }
}
