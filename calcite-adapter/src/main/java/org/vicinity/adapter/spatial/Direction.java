package org.vicinity.adapter.spatial;

import org.locationtech.jts.geom.Coordinate;

/** A vector from the centre of the sphere. One of length 1 stands for a place on it. */
record Direction(double x, double y, double z) {
  static final Direction NONE = new Direction(0, 0, 0);

  static Direction of(Coordinate degrees) {
    PointDistances.requireOnSphere(degrees.x, degrees.y);
    double longitude = Math.toRadians(degrees.x);
    double latitude = Math.toRadians(degrees.y);
    return new Direction(
        Math.cos(latitude) * Math.cos(longitude),
        Math.cos(latitude) * Math.sin(longitude),
        Math.sin(latitude));
  }

  Coordinate degrees() {
    return new Coordinate(
        Math.toDegrees(Math.atan2(y, x)), Math.toDegrees(Math.atan2(z, Math.hypot(x, y))));
  }

  Direction plus(Direction other) {
    return new Direction(x + other.x, y + other.y, z + other.z);
  }

  Direction minus(Direction other) {
    return plus(other.times(-1));
  }

  Direction times(double factor) {
    return new Direction(x * factor, y * factor, z * factor);
  }

  double dot(Direction other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** The cross product, taken with the difference so that it keeps its digits for close places. */
  Direction cross(Direction other) {
    Direction step = other.minus(this);
    return new Direction(y * step.z - z * step.y, z * step.x - x * step.z, x * step.y - y * step.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  /** {@link #NONE} stays as it is. */
  Direction unit() {
    return length() == 0 ? NONE : times(1 / length());
  }

  double angleTo(Direction other) {
    return Math.atan2(cross(other).length(), dot(other));
  }
}
