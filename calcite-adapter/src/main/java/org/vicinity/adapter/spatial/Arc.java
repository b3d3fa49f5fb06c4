package org.vicinity.adapter.spatial;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The shortest way between two places on the sphere, which may be one and the same.
 *
 * @param axis what the arc turns about
 */
record Arc(Direction from, Direction to, Direction axis) {
  /** Radians that rounding can account for: about 6 nanometres. */
  private static final double NOISE = 1e-15;

  static Arc between(Direction from, Direction to) {
    if (from.plus(to).length() < NOISE) {
      throw new VicinityException(
          SqlState.BAD_DATA,
          "An edge joins two opposite points of the sphere, so it could run any way. Put a point between them");
    }
    return new Arc(from, to, from.cross(to).unit());
  }

  /** The edges of a geometry, and an arc of no length for each of its lone points. */
  static List<Arc> allOf(Geometry geometry) {
    List<Arc> arcs = new ArrayList<>();
    geometry.apply(
        (GeometryComponentFilter)
            part -> {
              if (part instanceof Point || part instanceof LineString) {
                Coordinate[] corners = part.getCoordinates();
                for (int i = part instanceof Point ? 0 : 1; i < corners.length; i++) {
                  arcs.add(
                      between(Direction.of(corners[Math.max(0, i - 1)]), Direction.of(corners[i])));
                }
              }
            });
    return arcs;
  }

  double angle() {
    return from.angleTo(to);
  }

  /** The place that lies so many radians along the arc. */
  Direction at(double angle) {
    return from.times(Math.cos(angle)).plus(axis.cross(from).times(Math.sin(angle)));
  }

  /** The least angle between a place on this arc and one on the other. */
  double angleTo(Arc other) {
    return crosses(other)
        ? 0
        : Math.min(
            Math.min(angleTo(other.from), angleTo(other.to)),
            Math.min(other.angleTo(from), other.angleTo(to)));
  }

  private double angleTo(Direction place) {
    boolean isAbreast = from.cross(place).dot(axis) > 0 && place.cross(to).dot(axis) > 0;
    return isAbreast
        ? Math.atan2(Math.abs(place.dot(axis)), place.cross(axis).length())
        : Math.min(place.angleTo(from), place.angleTo(to));
  }

  /** Two circles meet twice, and the sides tell whether both arcs hold the same meeting. */
  private boolean crosses(Arc other) {
    int side = sideOf(other.to);
    return side != 0
        && sideOf(other.from) == -side
        && other.sideOf(from) == side
        && other.sideOf(to) == -side;
  }

  private int sideOf(Direction place) {
    double height = axis.dot(place);
    return height > NOISE ? 1 : height < -NOISE ? -1 : 0;
  }
}
