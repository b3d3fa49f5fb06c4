package org.vicinity.examples;

import java.util.Random;

/** A position in metres from the town's centre, which lies at longitude 0 and latitude 0. */
record Spot(double east, double north) {
  static final Spot CENTRE = new Spot(0, 0);

  private static final double METRES_PER_DEGREE = 6_371_008.8 * Math.PI / 180;

  double distanceTo(Spot other) {
    return StrictMath.hypot(east - other.east, north - other.north);
  }

  Spot towards(Spot other, double share) {
    return new Spot(east + share * (other.east - east), north + share * (other.north - north));
  }

  /** A spot between {@code least} and {@code most} metres away, in any direction. */
  Spot nearby(double least, double most, Random random) {
    double distance = least + (most - least) * random.nextDouble();
    double angle = 2 * Math.PI * random.nextDouble();
    return new Spot(
        east + distance * StrictMath.cos(angle), north + distance * StrictMath.sin(angle));
  }

  double lon() {
    return degrees(east);
  }

  double lat() {
    return degrees(north);
  }

  private static double degrees(double metres) {
    return Math.round(metres / METRES_PER_DEGREE * 1e6) / 1e6;
  }
}
