package org.vicinity.udf.geometry;

import java.util.Random;
import org.vicinity.udf.IdOrder;

/** Seeded points that favour what breaks spatial code: duplicates, ties, lines, seams and poles. */
public final class RandomPoints {
  private enum Shape {
    UNIFORM,
    LATTICE,
    LINE,
    CLUSTERS,
    ANTIMERIDIAN,
    POLE
  }

  private final Random random;
  private final Shape shape;
  private final double repeatChance;
  private double[] last;

  public RandomPoints(Random random) {
    this.random = random;
    this.shape = Shape.values()[random.nextInt(Shape.values().length)];
    this.repeatChance = random.nextBoolean() ? 0 : random.nextDouble() / 2;
  }

  /** Points of a random shape, metric and id order, whose ids are shuffled and have gaps. */
  public static Points of(Random random, int size) {
    RandomPoints source = new RandomPoints(random);
    long[] ids = random.longs(-size, 3L * size + 1).distinct().limit(size).toArray();
    double[] xs = new double[size];
    double[] ys = new double[size];
    for (int i = 0; i < size; i++) {
      double[] point = source.next();
      xs[i] = point[0];
      ys[i] = point[1];
    }
    Metric metric = random.nextBoolean() ? Metric.PLANE : Metric.SPHERE;
    IdOrder order = random.nextInt(4) == 0 ? (a, b) -> Long.compare(b, a) : IdOrder.NATURAL;
    return new Points(metric, order, ids, xs, ys);
  }

  /** The next point as {x, y}, valid on both metrics. */
  public double[] next() {
    if (last == null || random.nextDouble() >= repeatChance) {
      last = fresh();
    }
    return last;
  }

  private double[] fresh() {
    double side = random.nextBoolean() ? 1 : -1;
    return switch (shape) {
      case UNIFORM -> new double[] {random.nextDouble(-180, 180), random.nextDouble(-90, 90)};
      case LATTICE -> new double[] {side * random.nextInt(4), random.nextInt(7)};
      case LINE -> new double[] {random.nextInt(60) / 8.0, 0};
      case CLUSTERS -> {
        int cluster = random.nextInt(4);
        double spread = Math.pow(0.01, cluster);
        yield new double[] {
          20 * cluster + spread * random.nextDouble(), 40 + spread * random.nextDouble()
        };
      }
      case ANTIMERIDIAN ->
          new double[] {side * (180 - random.nextInt(6) / 100.0), random.nextInt(9) / 100.0};
      case POLE ->
          new double[] {15 * random.nextInt(-12, 13), side * (90 - random.nextInt(4) / 50.0)};
    };
  }
}
