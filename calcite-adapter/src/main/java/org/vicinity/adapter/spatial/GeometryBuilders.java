package org.vicinity.adapter.spatial;

import static org.vicinity.adapter.spatial.SpatialFunctions.GEOMETRIES;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.runtime.SpatialTypeFunctions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.hull.ConcaveHull;
import org.locationtech.jts.algorithm.hull.ConcaveHullOfPolygons;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryCollectionMapper;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The SQL functions that make a geometry of others, as PostGIS has them. */
public final class GeometryBuilders {
  private GeometryBuilders() {}

  public static Geometry ST_MakeLine(Geometry a, Geometry b) {
    return lineThrough(List.of(a, b));
  }

  /**
   * Joins points and lines. A line that starts where the last one ends does not repeat that point.
   */
  public static Geometry lineThrough(List<Geometry> geometries) {
    CoordinateList corners = new CoordinateList();
    for (Geometry geometry : geometries) {
      if (geometry.getDimension() > 1) {
        throw new VicinityException(
            SqlState.BAD_DATA,
            "ST_MakeLine takes points and lines, but got a " + geometry.getGeometryType());
      }
      Coordinate[] more = geometry.getCoordinates();
      for (int i = 0; i < more.length; i++) {
        corners.add(more[i], /* allowRepeated= */ i > 0 || !(geometry instanceof LineString));
      }
    }
    if (corners.size() == 1) {
      // JTS has no line of one point.
      corners.add(corners.getCoordinate(0), /* allowRepeated= */ true);
    }
    return GEOMETRIES.createLineString(corners.toCoordinateArray());
  }

  public static Geometry ST_MakeBox2D(Geometry a, Geometry b) {
    Envelope box = a.getEnvelopeInternal();
    box.expandToInclude(b.getEnvelopeInternal());
    return GEOMETRIES.toGeometry(box);
  }

  public static Geometry ST_Collect(Geometry a, Geometry b) {
    return GEOMETRIES.buildGeometry(List.of(a, b));
  }

  public static Geometry ST_Multi(Geometry geometry) {
    return geometry instanceof GeometryCollection
        ? geometry
        : GeometryParts.ST_CollectionExtract(
            GEOMETRIES.createGeometryCollection(new Geometry[] {geometry}));
  }

  /** The plainest form of a collection: one geometry, or a multiple of each kind. */
  public static Geometry ST_CollectionHomogenize(Geometry geometry) {
    List<Geometry> kinds =
        Stream.of(Point.class, LineString.class, Polygon.class)
            .map(kind -> GEOMETRIES.buildGeometry(GeometryParts.of(geometry, kind)))
            .filter(parts -> !parts.isEmpty())
            .toList();
    return kinds.size() > 1
        ? GEOMETRIES.buildGeometry(kinds)
        : kinds.stream().findFirst().orElse(geometry);
  }

  /** A part that shrinks to too few points is left out. */
  public static Geometry ST_SnapToGrid(Geometry geometry, double size) {
    return ST_SnapToGrid(geometry, size, size);
  }

  public static Geometry ST_SnapToGrid(Geometry geometry, double width, double height) {
    return withCorners(
        geometry,
        (corners, part) -> {
          CoordinateList kept = new CoordinateList();
          for (Coordinate corner : corners) {
            kept.add(
                new Coordinate(snap(corner.x, width), snap(corner.y, height), corner.getZ()),
                /* allowRepeated= */ false);
          }
          int least = part instanceof LinearRing ? 4 : part instanceof LineString ? 2 : 1;
          return kept.size() < least ? new Coordinate[0] : kept.toCoordinateArray();
        });
  }

  private static double snap(double value, double size) {
    return size > 0 ? Math.rint(value / size) * size + 0.0 : value;
  }

  public static @Nullable Geometry ST_ShortestLine(Geometry a, Geometry b) {
    return a.isEmpty() || b.isEmpty()
        ? null
        : GEOMETRIES.createLineString(DistanceOp.nearestPoints(a, b));
  }

  /** Calcite's counts a polygon's holes among its pieces. */
  public static Geometry ST_Split(Geometry geometry, Geometry blade) {
    Geometry pieces = SpatialTypeFunctions.ST_Split(geometry, blade);
    if (!(geometry instanceof Polygonal)) {
      return pieces;
    }
    PointOnGeometryLocator area = new IndexedPointInAreaLocator(geometry);
    return GEOMETRIES.createMultiPolygon(
        GeometryParts.of(pieces, Polygon.class).stream()
            .filter(
                piece -> area.locate(piece.getInteriorPoint().getCoordinate()) != Location.EXTERIOR)
            .toArray(Polygon[]::new));
  }

  /** A ratio of 1 gives the convex hull, and a smaller one follows the geometry more closely. */
  public static Geometry ST_ConcaveHull(Geometry geometry, double ratio) {
    return geometry instanceof Polygonal
        ? ConcaveHullOfPolygons.concaveHullByLengthRatio(geometry, ratio)
        : ConcaveHull.concaveHullByLengthRatio(geometry, ratio);
  }

  /** Outlines run clockwise, and holes the other way. */
  public static Geometry ST_ForcePolygonCW(Geometry geometry) {
    return oriented(geometry, true);
  }

  public static Geometry ST_ForcePolygonCCW(Geometry geometry) {
    return oriented(geometry, false);
  }

  private static Geometry oriented(Geometry geometry, boolean clockwise) {
    Set<Geometry> outlines = Sets.newIdentityHashSet();
    GeometryParts.of(geometry, Polygon.class)
        .forEach(polygon -> outlines.add(polygon.getExteriorRing()));
    return withCorners(
        geometry,
        (corners, part) ->
            part instanceof LinearRing
                    && Orientation.isCCW(corners) == (outlines.contains(part) == clockwise)
                ? part.reverse().getCoordinates()
                : corners);
  }

  /** The cells reach beyond the points by the longer side of their box. */
  public static Geometry ST_VoronoiPolygons(Geometry points) {
    if (points.getNumPoints() < 2) {
      return GEOMETRIES.createGeometryCollection();
    }
    VoronoiDiagramBuilder builder = new VoronoiDiagramBuilder();
    builder.setSites(points);
    Envelope box = points.getEnvelopeInternal();
    box.expandBy(Math.max(box.getWidth(), box.getHeight()));
    return GeometryCollectionMapper.map(
        (GeometryCollection) builder.getDiagram(GEOMETRIES),
        GEOMETRIES.toGeometry(box)::intersection);
  }

  /** A like geometry, with other corners for each of its points, lines and rings. */
  static Geometry withCorners(
      Geometry geometry, BiFunction<Coordinate[], Geometry, Coordinate[]> change) {
    return new GeometryEditor()
        .edit(
            geometry,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] corners, Geometry part) {
                return change.apply(corners, part);
              }
            });
  }

  static Geometry moved(Geometry geometry, UnaryOperator<Coordinate> move) {
    return withCorners(
        geometry, (corners, part) -> Arrays.stream(corners).map(move).toArray(Coordinate[]::new));
  }
}
