package org.vicinity.udf.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;

class RadixSortTest {
  @Test
  void agreesWithAStableSort() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int count = random.nextInt(trial % 10 == 0 ? 20_000 : 200);
      double[] first = values(count, random);
      double[] second = values(count, random);
      Comparator<Integer> byValues =
          Comparator.<Integer>comparingDouble(i -> first[i] + 0.0)
              .thenComparingDouble(i -> second[i] + 0.0);
      assertThat(RadixSort.order(count, i -> first[i], i -> second[i], Budget.standard()))
          .isEqualTo(IntStream.range(0, count).boxed().sorted(byValues).mapToInt(i -> i).toArray());
    }
  }

  /** Of both signs and any size, with both zeros, and with few ties or many. */
  private static double[] values(int count, Random random) {
    int distinct = 1 << random.nextInt(20);
    int exponents = 1 + random.nextInt(random.nextBoolean() ? 2 : 900);
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                Math.scalb(
                    random.nextInt(distinct) * (random.nextBoolean() ? 1.0 : -1.0),
                    -random.nextInt(exponents)))
        .toArray();
  }
}
