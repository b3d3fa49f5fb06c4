package org.vicinity.engine.scalar;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Primitives;
import java.util.Arrays;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.runtime.SpatialTypeFunctions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Puntal;
import org.vicinity.adapter.spatial.Chart;
import org.vicinity.adapter.spatial.GeometryMeasures;
import org.vicinity.adapter.spatial.GeometryParts;
import org.vicinity.adapter.spatial.SpatialFunctions;
import org.vicinity.adapter.spatial.Sphere;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** What a function does for a geography. Each method has the function's name, and then "Sphere". */
public final class GeographyFunctions {
  /** A great circle bends on the map that a buffer is drawn on, but hardly within this length. */
  private static final double STRAIGHT_METRES = 10_000;

  /** A wider buffer would enclose most of the sphere, which no ring does. */
  private static final double MAX_BUFFER_METRES = 9_000_000;

  private GeographyFunctions() {}

  public static double ST_LengthSphere(Geometry geography) {
    return Sphere.length(geography, LineString.class);
  }

  public static double ST_PerimeterSphere(Geometry geography) {
    return Sphere.length(geography, Polygon.class);
  }

  public static double ST_AreaSphere(Geometry geography) {
    return Sphere.area(geography);
  }

  public static Geometry ST_CentroidSphere(Geometry geography) {
    return geography instanceof Point ? geography : Sphere.centroid(geography);
  }

  public static @Nullable Double ST_AzimuthSphere(Geometry from, Geometry to) {
    Coordinate a = GeometryMeasures.point("ST_Azimuth", from);
    Coordinate b = GeometryMeasures.point("ST_Azimuth", to);
    return a.equals2D(b) ? null : Sphere.azimuth(a, b);
  }

  public static Geometry ST_ProjectSphere(Geometry from, double metres, double azimuth) {
    return from.getFactory()
        .createPoint(Sphere.travel(GeometryMeasures.point("ST_Project", from), metres, azimuth));
  }

  public static Geometry ST_DensifySphere(Geometry geography, double metres) {
    if (!(metres > 0)) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "The length of a segment must be more than 0");
    }
    ValueSizes.Part.POINTS.require(Sphere.length(geography, Geometry.class) / metres);
    return Sphere.segmentize(geography, metres);
  }

  public static Geometry ST_BufferSphere(Geometry geography, double metres) {
    return ST_BufferSphere(geography, metres, "quad_segs=8");
  }

  public static Geometry ST_BufferSphere(Geometry geography, double metres, int segments) {
    return ST_BufferSphere(geography, metres, "quad_segs=" + segments);
  }

  public static Geometry ST_BufferSphere(Geometry geography, double metres, String style) {
    if (!(metres <= MAX_BUFFER_METRES)) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "The buffer of a geography may be at most 9,000 km wide");
    }
    Chart chart = Chart.around(Chart.Projection.EQUIDISTANT, geography);
    Geometry drawn = chart.draw(ST_DensifySphere(geography, STRAIGHT_METRES));
    return chart.read((Geometry) planar("ST_Buffer", drawn, metres, style));
  }

  public static Geometry ST_IntersectionSphere(Geometry a, Geometry b) {
    Chart chart = Chart.around(Chart.Projection.GNOMONIC, a, b);
    return chart.read((Geometry) planar("ST_Intersection", chart.draw(a), chart.draw(b)));
  }

  public static boolean ST_CoversSphere(Geometry a, Geometry b) {
    if (a.isEmpty() || b.isEmpty()) {
      return false;
    } else if (b instanceof Puntal) {
      // A point on an edge may be rounded off it on a map.
      return GeometryParts.of(b, Point.class).stream()
          .allMatch(
              point ->
                  requireNonNull(SpatialFunctions.ST_DistanceSphere(a, point)) <= Sphere.TOLERANCE);
    }
    Chart chart = Chart.around(Chart.Projection.GNOMONIC, a);
    Geometry drawn = chart.draw(a);
    return chart.reaches(b) && (Boolean) planar("ST_Covers", drawn, chart.draw(b));
  }

  public static boolean ST_CoveredBySphere(Geometry a, Geometry b) {
    return ST_CoversSphere(b, a);
  }

  /** Calls one of Calcite's functions under its guard. */
  private static Object planar(String name, Object... arguments) {
    Class<?>[] types =
        Arrays.stream(arguments)
            .map(
                value ->
                    value instanceof Geometry
                        ? Geometry.class
                        : Primitives.unwrap(value.getClass()))
            .toArray(Class<?>[]::new);
    int number = ScalarGuards.numberOf(Types.lookupMethod(SpatialTypeFunctions.class, name, types));
    return requireNonNull(ScalarGuards.call(number, null, arguments));
  }
}
