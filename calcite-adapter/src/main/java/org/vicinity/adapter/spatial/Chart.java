package org.vicinity.adapter.spatial;

import static org.vicinity.udf.geometry.Metric.EARTH_RADIUS_METRES;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A flat map in metres about one place on the sphere, on which JTS can work for a geography. */
public final class Chart {
  /** How far from the map's centre a place is drawn, by its angle from there. */
  public enum Projection {
    /** Great circles are straight, so shapes meet as they do on the sphere. */
    GNOMONIC(89),
    /** Distances are true from the centre, and within 2% anywhere that it reaches. */
    EQUIDISTANT(18);

    private final double reach;

    Projection(int degrees) {
      this.reach = Math.toRadians(degrees);
    }

    double radiusOf(double angle) {
      return this == GNOMONIC ? Math.tan(angle) : angle;
    }

    double angleOf(double radius) {
      return this == GNOMONIC ? Math.atan(radius) : radius;
    }
  }

  private final Projection projection;
  private final Direction centre;
  private final Direction east;
  private final Direction north;

  private Chart(Projection projection, Coordinate degrees) {
    double longitude = Math.toRadians(degrees.x);
    this.projection = projection;
    this.centre = Direction.of(degrees);
    this.east = new Direction(-Math.sin(longitude), Math.cos(longitude), 0);
    this.north = centre.cross(east);
  }

  /** A map about the middle of some geometries. */
  public static Chart around(Projection projection, Geometry... geometries) {
    List<Direction> corners =
        Arrays.stream(geometries)
            .flatMap(each -> Arrays.stream(each.getCoordinates()))
            .map(Direction::of)
            .toList();
    Direction middle =
        new Direction(
            middle(corners, Direction::x),
            middle(corners, Direction::y),
            middle(corners, Direction::z));
    return new Chart(projection, middle.degrees());
  }

  /** The map on which distances and bearings from a place are true. */
  static Chart from(Coordinate place) {
    return new Chart(Projection.EQUIDISTANT, place);
  }

  private static double middle(List<Direction> corners, ToDoubleFunction<Direction> axis) {
    DoubleSummaryStatistics range = corners.stream().mapToDouble(axis).summaryStatistics();
    return corners.isEmpty() ? 0 : (range.getMin() + range.getMax()) / 2;
  }

  public boolean reaches(Geometry geometry) {
    return Arrays.stream(geometry.getCoordinates())
        .allMatch(corner -> centre.angleTo(Direction.of(corner)) <= projection.reach);
  }

  public Geometry draw(Geometry geometry) {
    if (!reaches(geometry)) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          String.format(
              Locale.ROOT,
              "A geography is too large for this function: it must lie within %,.0f km of its middle. Split it into parts",
              projection.reach * EARTH_RADIUS_METRES / 1000));
    }
    return GeometryBuilders.moved(geometry, this::draw);
  }

  Coordinate draw(Coordinate degrees) {
    Direction place = Direction.of(degrees);
    double bearing = Math.atan2(place.dot(east), place.dot(north));
    double radius = EARTH_RADIUS_METRES * projection.radiusOf(centre.angleTo(place));
    return new Coordinate(radius * Math.sin(bearing), radius * Math.cos(bearing));
  }

  /** Undoes {@link #draw}. */
  public Geometry read(Geometry drawn) {
    return GeometryBuilders.moved(drawn, this::read);
  }

  Coordinate read(Coordinate drawn) {
    double angle = projection.angleOf(Math.hypot(drawn.x, drawn.y) / EARTH_RADIUS_METRES);
    Direction heading = east.times(drawn.x).plus(north.times(drawn.y)).unit();
    return centre.times(Math.cos(angle)).plus(heading.times(Math.sin(angle))).degrees();
  }
}
