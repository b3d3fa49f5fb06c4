package org.vicinity.engine.scalar;

import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygonal;

/**
 * A predicate of a point and an area depends only on which side of the boundary the point is. JTS
 * builds a graph of the whole area to learn that, where one pass over its edges is enough.
 */
final class PointInArea {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Geometry SQUARE = FACTORY.toGeometry(new Envelope(0, 2, 0, 2));
  private static final Geometry INSIDE = FACTORY.createPoint(new Coordinate(1, 1));
  private static final Geometry ON_EDGE = FACTORY.createPoint(new Coordinate(2, 1));
  private static final Geometry OUTSIDE = FACTORY.createPoint(new Coordinate(3, 3));

  private PointInArea() {}

  /** Gives such a predicate a square and a point that relate as its own two arguments do. */
  static void simplify(ScalarCall call) {
    int pointAt = call.get(0) instanceof Point ? 0 : 1;
    int areaAt = 1 - pointAt;
    if (call.get(pointAt) instanceof Point point
        && !point.isEmpty()
        && call.get(areaAt) instanceof Polygonal) {
      int side = SimplePointInAreaLocator.locate(point.getCoordinate(), call.geometry(areaAt));
      call.set(areaAt, SQUARE);
      call.set(
          pointAt,
          side == Location.INTERIOR ? INSIDE : side == Location.BOUNDARY ? ON_EDGE : OUTSIDE);
    }
  }
}
