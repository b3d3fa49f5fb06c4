package org.vicinity.adapter.spatial;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The SQL functions that measure or judge geometries on the plane, and find places along lines. */
public final class GeometryMeasures {
  private GeometryMeasures() {}

  /** Radians clockwise from north; NULL if the points are the same. */
  public static @Nullable Double ST_Azimuth(Geometry from, Geometry to) {
    Coordinate a = point("ST_Azimuth", from);
    Coordinate b = point("ST_Azimuth", to);
    return a.equals2D(b) ? null : Angle.normalizePositive(Math.atan2(b.x - a.x, b.y - a.y));
  }

  public static Geometry ST_Project(Geometry from, double distance, double azimuth) {
    Coordinate start = point("ST_Project", from);
    return SpatialFunctions.ST_Point(
        start.x + distance * Math.sin(azimuth), start.y + distance * Math.cos(azimuth));
  }

  /** Calcite's is never quite 0, not even for an empty geometry. */
  public static @Nullable Double ST_MaxDistance(Geometry a, Geometry b) {
    Coordinate[] others = b.getCoordinates();
    double greatest = 0;
    for (Coordinate corner : a.getCoordinates()) {
      for (Coordinate other : others) {
        greatest = Math.max(greatest, corner.distance(other));
      }
    }
    return a.isEmpty() || b.isEmpty() ? null : greatest;
  }

  public static @Nullable Double ST_HausdorffDistance(Geometry a, Geometry b) {
    return a.isEmpty() || b.isEmpty() ? null : DiscreteHausdorffDistance.distance(a, b);
  }

  /** Calcite's lets {@code b} touch the boundary of {@code a}. */
  public static boolean ST_ContainsProperly(Geometry a, Geometry b) {
    return a.getEnvelopeInternal().covers(b.getEnvelopeInternal()) && a.relate(b, "T**FF*FF*");
  }

  public static String ST_IsValidReason(Geometry geometry) {
    TopologyValidationError fault = new IsValidOp(geometry).getValidationError();
    return fault == null
        ? "Valid Geometry"
        : "%s[%s %s]"
            .formatted(
                fault.getMessage(),
                Values.show(fault.getCoordinate().x),
                Values.show(fault.getCoordinate().y));
  }

  public static Geometry ST_LineInterpolatePoint(Geometry line, double fraction) {
    return line.getFactory()
        .createPoint(along("ST_LineInterpolatePoint", line).extractPoint(lengthTo(fraction, line)));
  }

  public static double ST_LineLocatePoint(Geometry line, Geometry point) {
    double length = along("ST_LineLocatePoint", line).project(point("ST_LineLocatePoint", point));
    return length == 0 ? 0 : length / line.getLength();
  }

  public static Geometry ST_LineSubstring(Geometry line, double from, double to) {
    if (from > to) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "ST_LineSubstring must not start after its end");
    }
    return from == to
        ? ST_LineInterpolatePoint(line, from)
        : along("ST_LineSubstring", line).extractLine(lengthTo(from, line), lengthTo(to, line));
  }

  private static double lengthTo(double fraction, Geometry line) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "A fraction of a line must be from 0 to 1, but is " + Values.show(fraction));
    }
    return fraction * line.getLength();
  }

  private static LengthIndexedLine along(String function, Geometry geometry) {
    if (!(geometry instanceof LineString) || geometry.isEmpty()) {
      throw refusal(function, "line", geometry);
    }
    return new LengthIndexedLine(geometry);
  }

  /** The place of an argument that must be a point. */
  public static Coordinate point(String function, Geometry geometry) {
    if (!(geometry instanceof Point) || geometry.isEmpty()) {
      throw refusal(function, "point", geometry);
    }
    return geometry.getCoordinate();
  }

  private static VicinityException refusal(String function, String wanted, Geometry given) {
    return new VicinityException(
        SqlState.BAD_DATA,
        "%s takes a %s, but got %s".formatted(function, wanted, Values.show(given)));
  }
}
