package org.vicinity.udf.geometry;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;

class PointIndexTest {
  private static final Budget BUDGET = Budget.standard();

  private record Pair(long id1, long id2, double distance) {}

  @Test
  void searchesMatchBruteForce() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Points points = RandomPoints.of(random, random.nextInt(seed % 20 == 0 ? 9000 : 300));
      assertSearchesMatch(PointIndex.build(points, BUDGET), points, random);
    }
  }

  @Test
  void pairsMatchBruteForce() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      Points points = RandomPoints.of(random, random.nextInt(150));
      double radius = someRadius(points, random);
      List<Pair> expected = new ArrayList<>();
      for (int a = 0; a < points.size(); a++) {
        for (int b = 0; b < points.size(); b++) {
          if (points.idOrder().compare(points.id(a), points.id(b)) < 0
              && points.distance(a, b) <= radius) {
            expected.add(new Pair(points.id(a), points.id(b), points.distance(a, b)));
          }
        }
      }
      List<Pair> actual = pairs(PointIndex.build(points, BUDGET), radius);
      assertThat(actual).as("seed %d", seed).hasSameSizeAs(expected);
      assertThat(new HashSet<>(actual)).as("seed %d", seed).isEqualTo(new HashSet<>(expected));
    }
  }

  @Test
  void updatesLeaveNoTraceInAnswersOrInCopies() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Points pool = RandomPoints.of(random, 200);
      List<Integer> present = new ArrayList<>(IntStream.range(0, 2 * seed).boxed().toList());
      Points original = subset(pool, present);
      PointIndex source = PointIndex.build(original, BUDGET);
      PointIndex index = source.copy();
      for (int step = 1; step <= 400; step++) {
        int point = random.nextInt(pool.size());
        if (present.remove(Integer.valueOf(point))) {
          index.remove(pool.id(point), pool.x(point), pool.y(point));
        } else if (step < 200 || seed % 2 == 0) {
          present.add(point);
          index.insert(pool.id(point), pool.x(point), pool.y(point));
        }
        if (step % 100 == 0) {
          assertSearchesMatch(index, subset(pool, present), random);
        }
      }
      double radius = someRadius(pool, random);
      PointIndex fresh = PointIndex.build(subset(pool, present), BUDGET);
      assertThat(pairs(index, radius)).as("seed %d", seed).isEqualTo(pairs(fresh, radius));
      assertSearchesMatch(source, original, random);
    }
  }

  @Test
  void extremePlanarScalesAreExact() {
    for (double scale : new double[] {1e-310, 1e-200, 1e-150, 1e147}) {
      Random random = new Random(1);
      double[] xs = random.doubles(200, -scale, scale).toArray();
      double[] ys = random.doubles(200, -scale, scale).toArray();
      Points points = new Points(Metric.PLANE, LongStream.range(0, 200).toArray(), xs, ys);
      assertSearchesMatch(PointIndex.build(points, BUDGET), points, random);
    }
  }

  @Test
  void badArgumentsAreNamed() {
    PointIndex index = PointIndex.build(coincident(Metric.SPHERE, 3), BUDGET);
    assertThatThrownBy(() -> index.nearest(0, 0, -1, 1, BUDGET))
        .hasMessage("Argument k must be 0 or more, but is -1");
    assertThatThrownBy(() -> index.nearest(0, 0, 1, Double.NaN, BUDGET))
        .hasMessage("Argument max_distance must be 0 or more, but is NaN");
    assertThatThrownBy(() -> index.nearest(200, 0, 1, 1, BUDGET))
        .hasMessage(
            "The place given by at_x and at_y has longitude 200, which is outside -180 to 180");
    assertThatThrownBy(() -> index.pairs(-2, BUDGET))
        .hasMessage("Argument radius must be 0 or more, but is -2");
    assertThatThrownBy(() -> index.insert(9, Double.NaN, 0))
        .hasMessage("The row with id 9 has longitude NaN, which is not a finite number");
    assertThatThrownBy(() -> index.remove(1, 5, 5)).isInstanceOf(IllegalArgumentException.class);
    assertThat(index.size()).isEqualTo(3);
  }

  @Test
  void hugeAnswersAreRefusedOrStreamed() {
    PointIndex index = PointIndex.build(coincident(Metric.PLANE, 100_000), BUDGET);
    Budget small = new Budget(1 << 20, () -> {});
    assertThatThrownBy(() -> index.nearest(0, 0, Long.MAX_VALUE, POSITIVE_INFINITY, small))
        .hasMessageEndingWith("Lower k or max_distance.");
    assertThat(index.nearest(5, 5, Long.MAX_VALUE, 1, small)).isEmpty();
    assertThat(index.pairs(0, small).next()).isTrue();
    Budget cancelled =
        new Budget(
            1 << 20,
            () -> {
              throw new CancellationException();
            });
    assertThatThrownBy(() -> index.pairs(0, cancelled).next())
        .isInstanceOf(CancellationException.class);
  }

  private static void assertBoxMatches(PointIndex index, Points points, double[] xs, double[] ys) {
    Arrays.sort(xs);
    Arrays.sort(ys);
    List<Long> found = new ArrayList<>();
    index.inBox(xs[0], ys[0], xs[1], ys[1], (id, x, y) -> found.add(id));
    assertThat(found.stream().sorted().toList())
        .isEqualTo(
            IntStream.range(0, points.size())
                .filter(i -> points.x(i) >= xs[0] && points.x(i) <= xs[1])
                .filter(i -> points.y(i) >= ys[0] && points.y(i) <= ys[1])
                .mapToObj(points::id)
                .sorted()
                .toList());
  }

  private static void assertSearchesMatch(PointIndex index, Points points, Random random) {
    assertThat(index.size()).isEqualTo(points.size());
    IdOrder idOrder = points.idOrder();
    Comparator<Neighbor> order =
        Comparator.comparingDouble(Neighbor::distance)
            .thenComparing(Neighbor::id, idOrder::compare);
    for (int probe = 0; probe < 8; probe++) {
      double[] at = new RandomPoints(random).next();
      if (points.size() > 0 && probe % 2 == 0) {
        int point = random.nextInt(points.size());
        at = new double[] {points.x(point), points.y(point)};
      }
      List<Neighbor> all = new ArrayList<>();
      for (int i = 0; i < points.size(); i++) {
        double distance = points.metric().distance(at[0], at[1], points.x(i), points.y(i));
        all.add(new Neighbor(points.id(i), distance));
      }
      all.sort(order);
      if (points.metric() == Metric.PLANE && points.size() > 0) {
        int corner = random.nextInt(points.size());
        assertBoxMatches(
            index,
            points,
            new double[] {at[0], points.x(corner)},
            new double[] {at[1], points.y(corner)});
      }
      double edge = all.isEmpty() ? 0 : all.get(random.nextInt(all.size())).distance();
      for (double radius :
          new double[] {edge, Math.max(0, Math.nextDown(edge)), POSITIVE_INFINITY}) {
        List<Neighbor> inReach = all.stream().filter(n -> n.distance() <= radius).toList();
        List<Neighbor> visited = new ArrayList<>();
        index.within(
            at[0], at[1], radius, (id, distance) -> visited.add(new Neighbor(id, distance)));
        visited.sort(order);
        assertThat(visited).isEqualTo(inReach);
        long k = probe == 0 ? Long.MAX_VALUE : random.nextInt(30);
        assertThat(index.nearest(at[0], at[1], k, radius, BUDGET))
            .isEqualTo(inReach.stream().limit(k).toList());
      }
    }
  }

  private static double someRadius(Points points, Random random) {
    int size = points.size();
    return size == 0 ? 1 : points.distance(random.nextInt(size), random.nextInt(size));
  }

  private static List<Pair> pairs(PointIndex index, double radius) {
    List<Pair> pairs = new ArrayList<>();
    PairCursor cursor = index.pairs(radius, BUDGET);
    while (cursor.next()) {
      pairs.add(new Pair(cursor.id1(), cursor.id2(), cursor.distance()));
    }
    assertThat(cursor.next()).isFalse();
    return pairs;
  }

  private static Points subset(Points pool, List<Integer> chosen) {
    return new Points(
        pool.metric(),
        pool.idOrder(),
        chosen.stream().mapToLong(pool::id).toArray(),
        chosen.stream().mapToDouble(pool::x).toArray(),
        chosen.stream().mapToDouble(pool::y).toArray());
  }

  private static Points coincident(Metric metric, int size) {
    return new Points(
        metric, LongStream.range(0, size).toArray(), new double[size], new double[size]);
  }
}
