package org.vicinity.engine.scalar;

import static org.vicinity.engine.scalar.ValueSizes.Part.CHARACTERS;
import static org.vicinity.engine.scalar.ValueSizes.Part.POINTS;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.BufferStyle;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.operation.buffer.BufferCurveSetBuilder;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The spatial functions that can cost much more than their arguments' size. JTS cannot poll, so a
 * call is sized up first, and a large one runs on a {@link SideThread}.
 */
final class GeometryGuards {
  static final String PREDICATES =
      "ST_Contains ST_ContainsProperly ST_CoveredBy ST_Covers ST_Crosses ST_Disjoint ST_Equals"
          + " ST_Intersects ST_OrderingEquals ST_Overlaps ST_Touches ST_Within";

  private static final int MAX_QUADRANT_SEGMENTS = 100_000;
  private static final long MAX_PAIRS = 1_000_000_000;

  /** A search for the nearest pair dismisses most pairs by their boxes. */
  private static final long MAX_PRUNED_PAIRS = 10 * MAX_PAIRS;

  /** Work on this many pairs of points takes a few milliseconds. */
  private static final long QUICK_PAIRS = 1_000_000;

  /**
   * A join asks a predicate of each pair, and starting a thread would cost more than the answer.
   */
  private static final int QUICK_PREDICATE_POINTS = 10_000;

  private GeometryGuards() {}

  /** Text has no exponents, so 1e300 takes 301 digits. */
  static void write(ScalarCall call) {
    if (call.get(0) instanceof Geometry geometry) {
      Envelope box = geometry.getEnvelopeInternal();
      double digits = digits(box.getMinX(), box.getMaxX()) + digits(box.getMinY(), box.getMaxY());
      CHARACTERS.require(call.size(0) * digits);
    }
  }

  private static double digits(double low, double high) {
    return Math.log10(Math.min(Math.max(1, Math.max(-low, high)), Double.MAX_VALUE));
  }

  /** {@code ST_Buffer(geometry, distance [, segments [, cap] | , style])}. */
  static @Nullable Object buffer(ScalarCall call) {
    Geometry geometry = call.geometry(0);
    BufferParameters parameters = bufferParameters(call);
    double points = offsetPoints(geometry, parameters);
    POINTS.require(points);
    if (!Crossings.mayBeTooMany(points)) {
      return call.proceed();
    }
    double distance =
        call.get(2) instanceof String style
            ? new BufferStyle(style).asSidedDistance(call.number(1))
            : call.number(1);
    Crossings.requireFew(
        new BufferCurveSetBuilder(geometry, distance, geometry.getPrecisionModel(), parameters)
            .getCurves());
    return aside(call);
  }

  /** {@code ST_OffsetCurve(line, distance, style)}. */
  static @Nullable Object offsetCurve(ScalarCall call) {
    POINTS.require(offsetPoints(call.geometry(0), bufferParameters(call)));
    return superlinear(call);
  }

  private static BufferParameters bufferParameters(ScalarCall call) {
    BufferParameters parameters = new BufferParameters();
    if (call.get(2) instanceof String style) {
      parameters = new BufferStyle(style).asBufferParameters();
    } else if (call.get(2) instanceof Number segments) {
      parameters.setQuadrantSegments(segments.intValue());
    }
    if (parameters.getQuadrantSegments() > MAX_QUADRANT_SEGMENTS) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "A buffer may have at most %d segments in a quarter circle, but %d were asked for"
              .formatted(MAX_QUADRANT_SEGMENTS, parameters.getQuadrantSegments()));
    }
    return parameters;
  }

  /** About how many points an outline has: an arc for each turn, and a circle for each part. */
  private static double offsetPoints(Geometry geometry, BufferParameters parameters) {
    double[] radians = {0};
    geometry.apply(
        (GeometryComponentFilter)
            part -> {
              if (part instanceof Point || part instanceof LineString) {
                radians[0] += 2 * Math.PI + turning(part.getCoordinates());
              }
            });
    return geometry.getNumPoints()
        + radians[0] / Angle.PI_OVER_2 * Math.max(1, parameters.getQuadrantSegments());
  }

  private static double turning(Coordinate[] points) {
    Coordinate[] line = CoordinateArrays.removeRepeatedPoints(points);
    double radians = 0;
    for (int i = 2; i < line.length; i++) {
      double turn = Math.PI - Angle.angleBetween(line[i - 2], line[i - 1], line[i]);
      radians += Double.isNaN(turn) ? Math.PI : turn;
    }
    return radians;
  }

  /** {@code ST_Densify(geometry, spacing)}. */
  static @Nullable Object densify(ScalarCall call) {
    double length = call.geometry(0).getLength();
    double added = call.number(1) > 0 ? length / call.number(1) : 0;
    POINTS.require(Double.isNaN(added) ? Double.POSITIVE_INFINITY : added);
    if (call.geometry(0).getDimension() == 2 && Crossings.mayBeTooMany(call.size(0))) {
      // JTS mends an invalid polygon afterwards, by an overlay.
      return overlay(call);
    }
    return Crossings.mayBeTooMany(call.size(0) + added) ? aside(call) : call.proceed();
  }

  static @Nullable Object nearest(ScalarCall call) {
    return pairwise(call, call.size(0) * call.size(1), MAX_PRUNED_PAIRS);
  }

  static @Nullable Object allPairs(ScalarCall call) {
    return pairwise(call, call.size(0) * call.size(1), MAX_PAIRS);
  }

  /** A function that is quick for most shapes, and quadratic for some. */
  static @Nullable Object superlinear(ScalarCall call) {
    double points = call.totalSize();
    POINTS.require(points);
    return points * points > QUICK_PAIRS ? aside(call) : call.proceed();
  }

  private static @Nullable Object pairwise(ScalarCall call, double pairs, long limit) {
    ValueSizes.requireComparisons(pairs, limit);
    return pairs > QUICK_PAIRS ? aside(call) : call.proceed();
  }

  /** One of the {@link #PREDICATES}. */
  static @Nullable Object predicate(ScalarCall call) {
    if (isQuick(call)) {
      return call.proceed();
    }
    if (!call.name().equals("ST_Intersects") && !call.name().equals("ST_Disjoint")) {
      Unions.dissolveCollections(call);
    }
    if (Crossings.mayBeTooMany(call.totalSize())) {
      PointInArea.simplify(call);
    }
    requireFewCrossings(call);
    return call.totalSize() > QUICK_PREDICATE_POINTS ? aside(call) : call.proceed();
  }

  /**
   * JTS settles these by the boxes, as it does most pairs of a join, or by one pass over the edges.
   */
  private static boolean isQuick(ScalarCall predicate) {
    Geometry a = predicate.geometry(0);
    Geometry b = predicate.geometry(1);
    return !a.getEnvelopeInternal().intersects(b.getEnvelopeInternal())
        || switch (predicate.name()) {
          case "ST_Intersects", "ST_Disjoint" -> a.isRectangle() || b.isRectangle();
          case "ST_Contains", "ST_Covers" ->
              a.isRectangle() || !a.getEnvelopeInternal().covers(b.getEnvelopeInternal());
          case "ST_Within", "ST_CoveredBy" ->
              b.isRectangle() || !b.getEnvelopeInternal().covers(a.getEnvelopeInternal());
          default -> false;
        };
  }

  /** A function that cuts its one or two geometries wherever they meet. */
  static @Nullable Object overlay(ScalarCall call) {
    requireFewCrossings(call);
    return Crossings.mayBeTooMany(call.totalSize()) ? aside(call) : call.proceed();
  }

  /** An overlay of two geometries, each taken as the set of its points. */
  static @Nullable Object combine(ScalarCall call) {
    Unions.dissolveCollections(call);
    return overlay(call);
  }

  private static void requireFewCrossings(ScalarCall call) {
    if (Crossings.mayBeTooMany(call.totalSize())) {
      Crossings.requireFewIn(
          IntStream.range(0, call.count())
              .mapToObj(call::get)
              .filter(Geometry.class::isInstance)
              .map(Geometry.class::cast)
              .toList());
    }
  }

  private static @Nullable Object aside(ScalarCall call) {
    return SideThread.run(() -> Optional.ofNullable(call.proceed())).orElse(null);
  }
}
