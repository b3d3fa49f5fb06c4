package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.vicinity.adapter.codegen.BatchProgram;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.geometry.Metric;

/** What an index can tell of a geometry that a query measures distances from. */
public sealed interface Place {
  /** NULL, from which every distance is NULL. */
  record Nowhere() implements Place {}

  /** A point that the metric accepts. */
  record At(double x, double y) implements Place {}

  /** A planar shape, which lies within {@code extent} of a point. */
  record Around(double x, double y, double extent) implements Place {}

  /**
   * Anything else, such as NaN, an empty geometry or an expression that fails. Only the query's own
   * expression can say how far away it is, or raise the right error.
   */
  record Unknown() implements Place {}

  /**
   * Reads a place from the first columns of what a program has computed for a row.
   *
   * @param width 2 for x and y, 1 for a geometry
   */
  static Place of(Metric metric, BatchProgram.Attempt computed, int row, int width) {
    Vector first = computed.values().column(0);
    Vector last = computed.values().column(width - 1);
    if (first.isNull(row) || last.isNull(row)) {
      return computed.failed().get(row) ? new Unknown() : new Nowhere();
    }
    if (width == 2) {
      return at(metric, first.doubleAt(row), last.doubleAt(row));
    }
    Geometry geometry = (Geometry) requireNonNull(first.get(row));
    if (geometry.isEmpty()) {
      return new Unknown();
    }
    if (geometry instanceof Point point) {
      return at(metric, point.getX(), point.getY());
    }
    return metric == Metric.PLANE ? around(geometry) : new Unknown();
  }

  private static Place at(Metric metric, double x, double y) {
    return metric.accepts(x, y) ? new At(x, y) : new Unknown();
  }

  private static Place around(Geometry shape) {
    Envelope box = new Envelope();
    for (Coordinate corner : shape.getCoordinates()) {
      if (!Metric.PLANE.accepts(corner.x, corner.y)) {
        return new Unknown();
      }
      box.expandToInclude(corner);
    }
    Coordinate centre = box.centre();
    // The distance to an edge is rounded in proportion to the coordinates, not to itself.
    double rounding = 1e-9 * (Math.abs(centre.x) + Math.abs(centre.y) + box.getDiameter());
    return new Around(centre.x, centre.y, box.getDiameter() / 2 + rounding);
  }
}
