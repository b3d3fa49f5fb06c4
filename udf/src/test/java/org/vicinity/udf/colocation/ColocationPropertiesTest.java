package org.vicinity.udf.colocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.udf.colocation.ColocationAlgorithm.AUTO;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.colocation.BruteForce.Row;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.geometry.RandomPoints;

/** Holds every query equal to {@link BruteForce} on seeded random input. */
class ColocationPropertiesTest {
  private static final Budget BUDGET = Budget.standard();
  private static final int NO_LIMIT = Integer.MAX_VALUE;

  /** Names whose text order differs from their order as lists. */
  private static final List<String> NAMES = List.of("a", "a b", "a, \"b\"", "", "é", "Z");

  @Test
  void awkwardShapesAtChangingRadii() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      BruteForce data = awkward(random, random.nextInt(32), 2 + random.nextInt(5));
      ColocationIndex index = data.index();
      for (int query = 0; query < 3; query++) {
        assertQueriesMatch(index, data, someRadius(data, random), random);
      }
    }
  }

  @Test
  void graphsOfManyBlocksAtChangingRadii() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      BruteForce data = town(random, 330, 5);
      ColocationIndex index = data.index();
      for (double radius : new double[] {5, 9, 7}) {
        assertQueriesMatch(index, data, radius, random);
      }
      assertThat(index.describe()).contains("graph to radius 9 ", "built 1, grown 1,");
    }
  }

  @Test
  void moreThanSixtyFourFeatures() {
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      BruteForce data = town(random, 220, 90);
      assertThat(data.names()).hasSizeGreaterThan(64);
      assertQueriesMatch(data.index(), data, 6, random);
    }
  }

  @Test
  void updatesLeaveNoTraceInAnswersOrInCopies() {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      boolean large = seed % 4 == 0;
      BruteForce pool = large ? town(random, 400, 4) : awkward(random, 36, 4);
      int start = random.nextInt(pool.rows().size());
      BruteForce original =
          new BruteForce(pool.metric(), pool.order(), pool.rows().subList(0, start));
      ColocationIndex source = original.index();
      double radius = large ? 7 : someRadius(pool, random);
      source.mine(radius, 0.1, NO_LIMIT, AUTO, BUDGET);
      BruteForce data = original.copy();
      ColocationIndex index = source.copy();
      for (int round = 0; round < 4; round++) {
        for (int step = random.nextInt(pool.rows().size() / 2); step >= 0; step--) {
          toggle(index, data, pool, random);
        }
        assertQueriesMatch(
            index, data, round < 2 ? radius : radius * random.nextDouble(1.3), random);
      }
      assertQueriesMatch(source, original, radius, random);
    }
  }

  @Test
  void concurrentAndCancelledQueriesLeaveTheIndexSound() throws Exception {
    BruteForce data = town(new Random(1), 300, 4);
    ColocationIndex index = data.index();
    Row late = new Row(-1, 50.5, 50.5, "f0");
    data.rows().add(late);
    index.insert(late.id(), late.x(), late.y(), late.feature());
    List<Callable<Boolean>> queries = new ArrayList<>();
    for (int radius = 3; radius < 9; radius++) {
      double at = radius;
      List<Colocation> expected = data.mine(at, 0.1, NO_LIMIT);
      for (int polls = 0; polls < 40; polls++) {
        Budget budget = polls % 4 == 3 ? BUDGET : cancelledAfter(polls);
        ColocationAlgorithm algorithm = List.of(ColocationAlgorithm.values()).get(polls % 3);
        boolean onCopy = polls % 5 == 0;
        queries.add(
            () -> {
              try {
                ColocationIndex asked = onCopy ? index.copy() : index;
                assertThat(asked.mine(at, 0.1, NO_LIMIT, algorithm, budget)).isEqualTo(expected);
                return true;
              } catch (CancellationException e) {
                return false;
              }
            });
      }
    }
    Collections.shuffle(queries, new Random(2));
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Boolean> finished = new ArrayList<>();
      for (Future<Boolean> query : threads.invokeAll(queries)) {
        finished.add(query.get());
      }
      assertThat(finished).contains(true, false);
    } finally {
      threads.shutdown();
    }
  }

  private static void assertQueriesMatch(
      ColocationIndex index, BruteForce data, double radius, Random random) {
    assertThat(index.size()).isEqualTo(data.rows().size());
    List<Colocation> all = data.mine(radius, Double.MIN_VALUE, NO_LIMIT);
    for (int query = 0; query < 3; query++) {
      double threshold =
          all.isEmpty() ? 0.1 : all.get(random.nextInt(all.size())).participationIndex();
      int maxSize = random.nextBoolean() ? NO_LIMIT : random.nextInt(2, 5);
      List<Colocation> expected =
          all.stream()
              .filter(row -> row.participationIndex() >= threshold)
              .filter(row -> row.features().size() <= maxSize)
              .toList();
      for (ColocationAlgorithm algorithm : ColocationAlgorithm.values()) {
        assertThat(index.mine(radius, threshold, maxSize, algorithm, BUDGET))
            .as("%s at radius %s on %s", algorithm, radius, data.metric())
            .isEqualTo(expected);
      }
      List<String> names = new ArrayList<>(data.names());
      if (names.size() > 1) {
        Collections.shuffle(names, random);
        List<String> features =
            query == 0 && !all.isEmpty()
                ? all.get(all.size() - 1).features()
                : names.subList(0, random.nextInt(2, Math.min(5, names.size()) + 1));
        assertThat(toList(index.members(radius, features, BUDGET)))
            .isEqualTo(data.members(radius, features));
        assertThat(toList(index.instances(radius, features, BUDGET)))
            .isEqualTo(data.instances(radius, features));
      }
    }
  }

  /** Removes a random id if it is present, and else inserts it, perhaps at another row's place. */
  private static void toggle(
      ColocationIndex index, BruteForce data, BruteForce pool, Random random) {
    long id = pool.rows().get(random.nextInt(pool.rows().size())).id();
    Row present = data.rows().stream().filter(row -> row.id() == id).findAny().orElse(null);
    if (present != null) {
      data.rows().remove(present);
      index.remove(id, present.x(), present.y(), present.feature());
    } else {
      Row at = pool.rows().get(random.nextInt(pool.rows().size()));
      String feature = random.nextInt(20) == 0 ? "new" : at.feature();
      data.rows().add(new Row(id, at.x(), at.y(), feature));
      index.insert(id, at.x(), at.y(), feature);
    }
  }

  private static BruteForce awkward(Random random, int size, int features) {
    Points points = RandomPoints.of(random, size);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      rows.add(
          new Row(points.id(i), points.x(i), points.y(i), NAMES.get(random.nextInt(features))));
    }
    return new BruteForce(points.metric(), points.idOrder(), rows);
  }

  /** Whole coordinates in a square of side 100, with one point in five on top of the last. */
  private static BruteForce town(Random random, int size, int features) {
    List<Row> rows = new ArrayList<>();
    int x = 0;
    int y = 0;
    for (int id = 0; id < size; id++) {
      if (random.nextInt(5) > 0) {
        x = random.nextInt(100);
        y = random.nextInt(100);
      }
      rows.add(new Row(id, x, y, "f" + random.nextInt(features)));
    }
    return new BruteForce(Metric.PLANE, IdOrder.NATURAL, rows);
  }

  private static double someRadius(BruteForce data, Random random) {
    List<Row> rows = data.rows();
    return rows.isEmpty() ? 1 : data.distance(rows.get(random.nextInt(rows.size())), rows.get(0));
  }

  private static Budget cancelledAfter(int polls) {
    AtomicInteger left = new AtomicInteger(polls);
    return new Budget(
        BUDGET.maxBytes(),
        () -> {
          if (left.getAndDecrement() <= 0) {
            throw new CancellationException();
          }
        });
  }

  private static <T> List<T> toList(Iterator<T> iterator) {
    List<T> list = new ArrayList<>();
    iterator.forEachRemaining(list::add);
    assertThat(iterator.hasNext()).isFalse();
    return list;
  }
}
