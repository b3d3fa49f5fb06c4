package org.vicinity.adapter.spatial;

import static org.vicinity.udf.geometry.Metric.EARTH_RADIUS_METRES;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vicinity.adapter.runtime.CurrentControl;

/**
 * Measures geometries in longitude and latitude, in metres. An edge follows a great circle, and a
 * ring encloses the smaller of its two sides.
 */
public final class Sphere {
  /** Geographies that are this many metres apart still meet, as in PostGIS. */
  public static final double TOLERANCE = 1e-5;

  private Sphere() {}

  /** Neither may be empty. */
  static double distance(Geometry a, Geometry b) {
    if (holdsCornerOf(a, b) || holdsCornerOf(b, a)) {
      return 0;
    }
    List<Arc> others = Arc.allOf(b);
    double least = Math.PI;
    for (Arc arc : Arc.allOf(a)) {
      CurrentControl.poll();
      for (Arc other : others) {
        least = Math.min(least, arc.angleTo(other));
      }
    }
    return least * EARTH_RADIUS_METRES;
  }

  /** A part that no edge of a polygon meets is wholly inside it or outside, so one corner tells. */
  private static boolean holdsCornerOf(Geometry areas, Geometry other) {
    for (Polygon polygon : GeometryParts.of(areas, Polygon.class)) {
      Chart chart = Chart.around(Chart.Projection.GNOMONIC, polygon);
      Geometry drawn = chart.draw(polygon);
      for (Geometry part : GeometryParts.of(other, Geometry.class)) {
        CurrentControl.poll();
        Geometry corner = other.getFactory().createPoint(part.getCoordinate());
        if (chart.reaches(corner)
            && SimplePointInAreaLocator.isContained(chart.draw(part.getCoordinate()), drawn)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The length of the parts of one kind, or of their outlines. */
  public static double length(Geometry geometry, Class<? extends Geometry> kind) {
    return EARTH_RADIUS_METRES
        * GeometryParts.of(geometry, kind).stream()
            .flatMap(part -> Arc.allOf(part).stream())
            .mapToDouble(Arc::angle)
            .sum();
  }

  public static double area(Geometry geometry) {
    double steradians = 0;
    for (Polygon polygon : GeometryParts.of(geometry, Polygon.class)) {
      steradians += Math.abs(signedArea(polygon.getExteriorRing()));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        steradians -= Math.abs(signedArea(polygon.getInteriorRingN(i)));
      }
    }
    return steradians * EARTH_RADIUS_METRES * EARTH_RADIUS_METRES;
  }

  /** Sums a fan of triangles, by Van Oosterom and Strackee's formula. Anticlockwise is positive. */
  private static double signedArea(LineString ring) {
    List<Arc> edges = Arc.allOf(ring);
    double sum = 0;
    for (Arc edge : edges) {
      Direction a = edges.get(0).from();
      Direction b = edge.from();
      Direction c = edge.to();
      sum += 2 * Math.atan2(a.minus(b).dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
    }
    return Math.IEEEremainder(sum, 4 * Math.PI);
  }

  /** The centre of mass of the parts that have the most dimensions. */
  public static Geometry centroid(Geometry geometry) {
    Direction moment = Direction.NONE;
    for (Geometry part : GeometryParts.of(geometry, Geometry.class)) {
      if (part.getDimension() == geometry.getDimension()) {
        moment =
            moment.plus(part instanceof Polygon polygon ? areaMoment(polygon) : lineMoment(part));
      }
    }
    return geometry
        .getFactory()
        .createPoint(moment.length() == 0 ? geometry.getCoordinate() : moment.degrees());
  }

  private static Direction lineMoment(Geometry part) {
    return Arc.allOf(part).stream()
        .map(
            arc ->
                arc.from()
                    .plus(arc.to())
                    .times(part instanceof Point ? 1 : Math.tan(arc.angle() / 2)))
        .reduce(Direction.NONE, Direction::plus);
  }

  private static Direction areaMoment(Polygon polygon) {
    Direction moment = ringMoment(polygon.getExteriorRing());
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      moment = moment.minus(ringMoment(polygon.getInteriorRingN(i)));
    }
    return moment;
  }

  /**
   * Sums the edges' axes, each times its angle. The chords' cross products make up most of that and
   * would cancel, so they are taken about the first corner, and the small rest by its series.
   */
  private static Direction ringMoment(LineString ring) {
    List<Arc> edges = Arc.allOf(ring);
    Direction moment = Direction.NONE;
    for (Arc edge : edges) {
      Direction origin = edges.get(0).from();
      double angle = edge.angle();
      double rest = angle < 1e-3 ? angle * angle * angle / 6 : angle - Math.sin(angle);
      moment =
          moment
              .plus(edge.from().minus(origin).cross(edge.to().minus(origin)))
              .plus(edge.axis().times(rest));
    }
    return moment.times(Math.signum(signedArea(ring)));
  }

  /** Radians clockwise from north, in which one sets out from a place to reach another. */
  public static double azimuth(Coordinate from, Coordinate to) {
    Coordinate drawn = Chart.from(from).draw(to);
    return Angle.normalizePositive(Math.atan2(drawn.x, drawn.y));
  }

  /** Where one arrives by setting out from a place. */
  public static Coordinate travel(Coordinate from, double metres, double azimuth) {
    return Chart.from(from)
        .read(new Coordinate(metres * Math.sin(azimuth), metres * Math.cos(azimuth)));
  }

  /** Cuts each edge into equal pieces of at most so many metres. */
  public static Geometry segmentize(Geometry geometry, double metres) {
    return GeometryBuilders.withCorners(
        geometry,
        (corners, part) -> {
          List<Coordinate> all = new ArrayList<>();
          for (int i = 0; i < corners.length; i++) {
            Arc arc =
                Arc.between(Direction.of(corners[Math.max(0, i - 1)]), Direction.of(corners[i]));
            double pieces = Math.ceil(arc.angle() * EARTH_RADIUS_METRES / metres);
            for (int piece = 1; piece < pieces; piece++) {
              all.add(arc.at(arc.angle() * piece / pieces).degrees());
            }
            all.add(corners[i].copy());
          }
          return all.toArray(Coordinate[]::new);
        });
  }
}
