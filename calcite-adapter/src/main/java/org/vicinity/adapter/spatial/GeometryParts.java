package org.vicinity.adapter.spatial;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vicinity.udf.Arguments;

/** The SQL functions that take a geometry apart. Parts count from 1, and a missing one is NULL. */
public final class GeometryParts {
  private GeometryParts() {}

  /** The points, lines and polygons of one kind that are not empty, however deep they lie. */
  public static <T extends Geometry> List<T> of(Geometry geometry, Class<T> kind) {
    List<T> parts = new ArrayList<>();
    geometry.apply(
        (GeometryFilter)
            part -> {
              if (kind.isInstance(part)
                  && !(part instanceof GeometryCollection)
                  && !part.isEmpty()) {
                parts.add(kind.cast(part));
              }
            });
    return parts;
  }

  /** A negative {@code n} counts from the end. */
  public static @Nullable Geometry ST_PointN(Geometry line, int n) {
    int index = n < 0 ? line.getNumPoints() + n : n - 1;
    return index < 0 || index >= line.getNumPoints()
        ? null
        : line.getFactory().createPoint(line.getCoordinates()[index]);
  }

  public static @Nullable Geometry ST_StartPoint(Geometry line) {
    return ST_PointN(line, 1);
  }

  public static @Nullable Geometry ST_EndPoint(Geometry line) {
    return ST_PointN(line, -1);
  }

  /** A geometry that is no collection is its own first part. */
  public static @Nullable Geometry ST_GeometryN(Geometry geometry, int n) {
    return n < 1 || n > ST_NumGeometries(geometry) ? null : geometry.getGeometryN(n - 1);
  }

  public static int ST_NumGeometries(Geometry geometry) {
    return geometry.isEmpty() ? 0 : geometry.getNumGeometries();
  }

  public static @Nullable Geometry ST_InteriorRingN(Geometry geometry, int n) {
    return geometry instanceof Polygon polygon && n >= 1 && n <= polygon.getNumInteriorRing()
        ? asLine(polygon.getInteriorRingN(n - 1))
        : null;
  }

  public static @Nullable Geometry ST_ExteriorRing(Geometry geometry) {
    return geometry instanceof Polygon polygon ? asLine(polygon.getExteriorRing()) : null;
  }

  public static Geometry ST_Boundary(Geometry geometry) {
    Geometry boundary = geometry.getBoundary();
    return boundary instanceof LineString line ? asLine(line) : boundary;
  }

  /** A ring is JTS's own kind of geometry, which no other reader of WKT knows. */
  private static Geometry asLine(LineString ring) {
    return ring.getFactory().createLineString(ring.getCoordinateSequence());
  }

  public static int ST_NRings(Geometry geometry) {
    return of(geometry, Polygon.class).stream()
        .mapToInt(polygon -> 1 + polygon.getNumInteriorRing())
        .sum();
  }

  /** Only a line can be open. */
  public static boolean ST_IsClosed(Geometry geometry) {
    return !geometry.isEmpty()
        && of(geometry, LineString.class).stream().allMatch(LineString::isClosed);
  }

  public static boolean ST_IsCollection(Geometry geometry) {
    return geometry instanceof GeometryCollection;
  }

  /** The points (kind 1), the lines (2) or the polygons (3). */
  public static Geometry ST_CollectionExtract(Geometry geometry, int kind) {
    GeometryFactory factory = geometry.getFactory();
    Geometry parts =
        switch (kind) {
          case 1 -> factory.createMultiPoint(of(geometry, Point.class).toArray(Point[]::new));
          case 2 ->
              factory.createMultiLineString(
                  of(geometry, LineString.class).toArray(LineString[]::new));
          case 3 -> factory.createMultiPolygon(of(geometry, Polygon.class).toArray(Polygon[]::new));
          default ->
              throw Arguments.refusal(
                  "2 of ST_CollectionExtract", "1, 2 or 3", Integer.toString(kind));
        };
    if (ST_IsCollection(geometry)) {
      return parts;
    }
    return parts.isEmpty() ? factory.createEmpty(kind - 1) : geometry;
  }

  public static Geometry ST_CollectionExtract(Geometry geometry) {
    return ST_CollectionExtract(geometry, Math.max(0, geometry.getDimension()) + 1);
  }

  public static @Nullable Double ST_X(Geometry geometry) {
    return geometry instanceof Point point && !point.isEmpty() ? point.getX() : null;
  }

  public static @Nullable Double ST_Y(Geometry geometry) {
    return geometry instanceof Point point && !point.isEmpty() ? point.getY() : null;
  }

  public static @Nullable Double ST_Z(Geometry geometry) {
    return geometry.isEmpty() || Double.isNaN(geometry.getCoordinate().getZ())
        ? null
        : geometry.getCoordinate().getZ();
  }

  public static @Nullable Double ST_XMin(Geometry geometry) {
    return geometry.isEmpty() ? null : geometry.getEnvelopeInternal().getMinX();
  }

  public static @Nullable Double ST_XMax(Geometry geometry) {
    return geometry.isEmpty() ? null : geometry.getEnvelopeInternal().getMaxX();
  }

  public static @Nullable Double ST_YMin(Geometry geometry) {
    return geometry.isEmpty() ? null : geometry.getEnvelopeInternal().getMinY();
  }

  public static @Nullable Double ST_YMax(Geometry geometry) {
    return geometry.isEmpty() ? null : geometry.getEnvelopeInternal().getMaxY();
  }
}
