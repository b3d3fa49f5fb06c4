package org.vicinity.adapter.spatial;

import org.apache.calcite.linq4j.function.Strict;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.vicinity.adapter.type.Values;
import org.vicinity.formats.wkt.WellKnownText;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;

/**
 * SQL functions that take the place of Calcite's. They measure points with {@link Metric}, as the
 * indexes do, so a query gives the same rows whether or not it is rewritten.
 */
@Strict
public final class SpatialFunctions {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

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

  /** Calcite's changes its argument, which may belong to a table or a cached index. */
  public static Geometry ST_SetSRID(Geometry geometry, int srid) {
    Geometry copy = geometry.copy();
    copy.setSRID(srid);
    return copy;
  }

  /** Unlike Calcite's, it reads an SRID in front, and its error shows the text. */
  public static Geometry ST_GeomFromText(String text) {
    return WellKnownText.read(text)
        .orElseThrow(
            () -> new VicinityException(SqlState.BAD_DATA, Values.show(text) + " is not WKT"));
  }

  public static Geometry ST_GeomFromText(String text, int srid) {
    return ST_SetSRID(ST_GeomFromText(text), srid);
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

  /** Great-circle metres between two points given as longitude and latitude. */
  public static @Nullable Double ST_DistanceSphere(Geometry a, Geometry b) {
    if (a.isEmpty() || b.isEmpty()) {
      return null;
    }
    Point p = onSphere(a);
    Point q = onSphere(b);
    return PointDistances.sphere(p.getX(), p.getY(), q.getX(), q.getY());
  }

  private static Point onSphere(Geometry geometry) {
    if (!(geometry instanceof Point point)) {
      throw new VicinityException(
          SqlState.BAD_DATA,
          "ST_DistanceSphere takes points, but got a " + geometry.getGeometryType());
    }
    return point;
  }
}
