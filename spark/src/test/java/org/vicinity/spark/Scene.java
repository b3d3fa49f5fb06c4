package org.vicinity.spark;

import java.util.Random;
import java.util.function.Function;
import org.vicinity.udf.geometry.Metric;

/** Kinds of input that are hard to cut into tiles, each with a radius that suits it. */
enum Scene {
  /** Every cut runs through a line of points, many distances are the radius, and perimeters tie. */
  LATTICE(Metric.PLANE, 2, random -> new double[] {random.nextInt(48), random.nextInt(48)}),

  /** A dense centre in a wide, sparse plain. */
  CITY(
      Metric.PLANE,
      0.25,
      random -> {
        double scale = random.nextInt(4) == 0 ? 100 : 1;
        return new double[] {scale * random.nextGaussian(), scale * random.nextGaussian()};
      }),

  /** Both sides of the antimeridian, and the line itself under both its names. */
  ANTIMERIDIAN(
      Metric.SPHERE,
      2500,
      random ->
          new double[] {
            (random.nextBoolean() ? 1 : -1) * (180 - random.nextInt(30) / 100.0),
            (random.nextInt(60) - 30) / 100.0
          }),

  /** Around both poles, and on them at any longitude. */
  POLES(
      Metric.SPHERE,
      2500,
      random ->
          new double[] {
            random.nextInt(361) - 180,
            (random.nextBoolean() ? 1 : -1) * (90 - random.nextInt(30) / 100.0)
          });

  final Metric metric;
  final double radius;

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  final Function<Random, double[]> location;

  Scene(Metric metric, double radius, Function<Random, double[]> location) {
    this.metric = metric;
    this.radius = radius;
    this.location = location;
  }

  Places places(int count, long seed) {
    return Places.random(metric, count, seed, location);
  }
}
