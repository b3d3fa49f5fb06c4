package org.vicinity.udf.triangles;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.vicinity.udf.geometry.RandomPoints;
import org.vicinity.udf.triangles.Reference.Row;

/**
 * Seeded rows with fresh ids: the shapes of {@link RandomPoints}, and some where rounding rules.
 */
final class RandomRows {
  private final Random random;
  private final Supplier<double[]> locations;
  private final boolean idsAscend;
  private final Set<Long> used = new HashSet<>();

  RandomRows(Random random) {
    this.random = random;
    this.idsAscend = random.nextBoolean();
    this.locations =
        switch (random.nextInt(16)) {
          case 0 -> () -> new double[] {1e-200 * random.nextInt(9), 1e-200 * random.nextInt(9)};
          case 1 -> () -> new double[] {ulpsWithin(180), 10 + Math.ulp(10.0) * random.nextInt(9)};
          case 2 -> () -> new double[] {random.nextInt(-180, 181), ulpsWithin(90)};
          case 3 -> () -> new double[] {anyScale(), anyScale()};
          case 4 -> () -> new double[] {random.nextInt(30) / 10.0, random.nextInt(30) / 10.0};
          default -> new RandomPoints(random)::next;
        };
  }

  Row next(long order) {
    long id;
    do {
      id = idsAscend ? used.size() : random.nextInt(-100_000, 100_000);
    } while (!used.add(id));
    double[] location = locations.get();
    return new Row(id, order, location[0], location[1]);
  }

  /** Rows that all have the order value zero. */
  List<Row> take(int count) {
    List<Row> rows = new ArrayList<>();
    while (rows.size() < count) {
      rows.add(next(0));
    }
    return rows;
  }

  private double ulpsWithin(double limit) {
    return (random.nextBoolean() ? 1 : -1) * (limit - Math.ulp(limit) * random.nextInt(6));
  }

  private double anyScale() {
    return Math.scalb(random.nextDouble(-1, 1), -random.nextInt(1080));
  }
}
