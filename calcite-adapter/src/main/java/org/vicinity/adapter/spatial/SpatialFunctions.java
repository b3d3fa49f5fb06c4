package org.vicinity.adapter.spatial;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygonal;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.udf.geometry.Metric;

/**
 * SQL functions that take the place of Calcite's. They measure points with {@link Metric}, as the
 * indexes do, so a query gives the same rows whether or not it is rewritten.
 */
public final class SpatialFunctions {
  static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private SpatialFunctions() {}

  public static Geometry ST_Point(double x, double y) {
    return GEOMETRIES.createPoint(new Coordinate(x, y));
  }

  public static Geometry ST_Point(double x, double y, double z) {
    return GEOMETRIES.createPoint(new Coordinate(x, y, z));
  }

  public static Geometry ST_MakePoint(double x, double y) {
    return ST_Point(x, y);
  }

  public static Geometry ST_MakePoint(double x, double y, double z) {
    return ST_Point(x, y, z);
  }

  /** Calcite's goes by way of decimals and text. */
  public static Geometry ST_MakeEnvelope(double xMin, double yMin, double xMax, double yMax) {
    return GEOMETRIES.createPolygon(
        new Coordinate[] {
          new Coordinate(xMin, yMin),
          new Coordinate(xMin, yMax),
          new Coordinate(xMax, yMax),
          new Coordinate(xMax, yMin),
          new Coordinate(xMin, yMin)
        });
  }

  public static Geometry ST_MakeEnvelope(
      double xMin, double yMin, double xMax, double yMax, int srid) {
    Geometry box = ST_MakeEnvelope(xMin, yMin, xMax, yMax);
    box.setSRID(srid);
    return box;
  }

  /** Calcite's changes its argument. */
  public static Geometry ST_SetSRID(Geometry geometry, int srid) {
    return SpatialType.withSrid(geometry, srid);
  }

  /** The operator {@code &&}. */
  public static boolean ST_EnvelopesIntersect(Geometry a, Geometry b) {
    return a.getEnvelopeInternal().intersects(b.getEnvelopeInternal());
  }

  /** NULL for an empty geometry, as in PostGIS; JTS would put it at distance 0 from everything. */
  public static @Nullable Double ST_Distance(Geometry a, Geometry b) {
    if (a.isEmpty() || b.isEmpty()) {
      return null;
    }
    return a instanceof Point p && b instanceof Point q
        ? Metric.PLANE.distance(p.getX(), p.getY(), q.getX(), q.getY())
        : a.distance(b);
  }

  public static boolean ST_DWithin(Geometry a, Geometry b, double distance) {
    Double actual = ST_Distance(a, b);
    return actual != null && actual <= distance;
  }

  /** Great-circle metres between two geometries in longitude and latitude. */
  public static @Nullable Double ST_DistanceSphere(Geometry a, Geometry b) {
    if (a.isEmpty() || b.isEmpty()) {
      return null;
    }
    return a instanceof Point p && b instanceof Point q
        ? PointDistances.sphere(p.getX(), p.getY(), q.getX(), q.getY())
        : Sphere.distance(a, b);
  }

  public static boolean ST_Contains(Geometry a, Geometry b) {
    return isAreaAndPoint(a, b) ? locate(a, b) == Location.INTERIOR : a.contains(b);
  }

  public static boolean ST_Within(Geometry a, Geometry b) {
    return ST_Contains(b, a);
  }

  public static boolean ST_Covers(Geometry a, Geometry b) {
    return isAreaAndPoint(a, b) ? locate(a, b) != Location.EXTERIOR : a.covers(b);
  }

  public static boolean ST_CoveredBy(Geometry a, Geometry b) {
    return ST_Covers(b, a);
  }

  public static boolean ST_Intersects(Geometry a, Geometry b) {
    if (isAreaAndPoint(a, b)) {
      return ST_Covers(a, b);
    }
    return isAreaAndPoint(b, a) ? ST_Covers(b, a) : a.intersects(b);
  }

  private static boolean isAreaAndPoint(Geometry a, Geometry b) {
    return a instanceof Polygonal
        && b instanceof Point point
        && !point.isEmpty()
        && Metric.PLANE.accepts(point.getX(), point.getY());
  }

  /** As a {@link PreparedArea} would. JTS's predicates build a graph of the whole area instead. */
  private static int locate(Geometry area, Geometry point) {
    return SimplePointInAreaLocator.locate(point.getCoordinate(), area);
  }
}
