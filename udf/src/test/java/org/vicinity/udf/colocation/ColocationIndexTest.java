package org.vicinity.udf.colocation;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.udf.colocation.ColocationAlgorithm.AUTO;
import static org.vicinity.udf.colocation.ColocationAlgorithm.CLIQUE_ENUM_G;
import static org.vicinity.udf.colocation.ColocationAlgorithm.CLIQUE_ENUM_K;
import static org.vicinity.udf.colocation.ColocationAlgorithm.CLIQUE_EXTEND;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.colocation.BruteForce.Row;
import org.vicinity.udf.geometry.Metric;

class ColocationIndexTest {
  private static final Budget BUDGET = Budget.standard();
  private static final int NO_LIMIT = Integer.MAX_VALUE;

  @Test
  void aShareThatEqualsTheThresholdMeetsIt() {
    for (int near = 1; near < 100; near++) {
      int count = near;
      ColocationIndex index =
          plane(101, i -> new Row(i, i <= count ? 0 : 9, 0, i == 0 ? "B" : "A")).index();
      double share = Double.parseDouble(near + "e-2");
      for (ColocationAlgorithm algorithm : ColocationAlgorithm.values()) {
        assertThat(index.mine(1, Math.nextUp(share), 2, algorithm, BUDGET)).isEmpty();
        assertThat(index.mine(1, share, 2, algorithm, BUDGET))
            .containsExactly(new Colocation(List.of("A", "B"), share));
      }
    }
  }

  @Test
  void theGraphAndTheAnswersAreReused() {
    ColocationIndex index = line(6, 3).index();
    assertThat(index.describe())
        .isEqualTo(
            "no graph; built 0, grown 0, reused 0; patterns remembered 0, answers from memory 0");
    index.prepare(1, BUDGET);
    index.mine(2, 0.5, NO_LIMIT, AUTO, BUDGET);
    index.mine(2, 0.9, 2, AUTO, BUDGET);
    index.mine(2, 0.9, 2, CLIQUE_EXTEND, BUDGET);
    index.prepare(1.5, BUDGET);
    assertThat(index.describe())
        .isEqualTo(
            "graph to radius 2 with 9 pairs of locations; built 1, grown 1, reused 2;"
                + " patterns remembered 4, answers from memory 1");
  }

  @Test
  void aLooserQuestionSearchesOnlyForWhatIsNew() {
    ColocationIndex index = line(60_000, 4).index();
    index.prepare(3, BUDGET);
    ColocationIndex fresh = index.copy();
    index.mine(3, 0.9, NO_LIMIT, AUTO, BUDGET);
    assertThat(pollsToMine(index)).isLessThan(pollsToMine(fresh));
  }

  @Test
  void aFewUpdatesKeepTheGraphAndManyRebuildIt() {
    ColocationIndex index = line(1000, 2).index();
    index.prepare(1, BUDGET);
    index.remove(0, 0, 0, "f0");
    index.insert(-1, 0.5, 0, "f0");
    index.prepare(1, BUDGET);
    assertThat(index.describe()).contains("with 1001 pairs", "built 1, grown 0, reused 1");
    for (int id = 1000; id < 1500; id++) {
      index.insert(id, id, 0, "f0");
    }
    index.prepare(1, BUDGET);
    assertThat(index.describe()).contains("built 2,");
  }

  @Test
  void aPatternMayHaveMoreThanSixtyFourFeatures() {
    BruteForce data = line(71, 70);
    ColocationIndex index = data.index();
    assertThat(index.members(69, data.names(), BUDGET)).toIterable().hasSize(71);
    assertThat(index.instances(69, data.names(), BUDGET))
        .toIterable()
        .containsExactlyElementsOf(data.instances(69, data.names()))
        .hasSize(2);
    assertThat(index.instances(68, data.names(), BUDGET).hasNext()).isFalse();
  }

  @Test
  void instancesAreFoundAsTheyAreRead() {
    BruteForce data = plane(50_000, i -> new Row(i, 0, 0, "f" + i % 5));
    assertThat(data.index().instances(0, data.names(), BUDGET).next())
        .extracting(Member::id)
        .containsExactly(0L, 1L, 2L, 3L, 4L);
  }

  @Test
  void aRadiusThatJoinsEverythingIsRefusedFromASample() {
    ColocationIndex index = line(100_000, 2).index();
    AtomicInteger polls = new AtomicInteger();
    Budget small = new Budget(32 << 20, polls::incrementAndGet);
    assertThatThrownBy(() -> index.mine(POSITIVE_INFINITY, 0.5, 2, AUTO, small))
        .hasMessage(
            "The neighbourhood graph at radius Infinity needs more than the memory budget of 32 MB."
                + " Lower radius.");
    assertThat(polls.get()).isLessThan(20);
    assertThat(index.mine(1, 0.5, 2, AUTO, small)).hasSize(1);
  }

  @Test
  void aThresholdThatAdmitsEverySubsetIsRefusedEarly() {
    ColocationIndex index = line(40, 40).index();
    AtomicInteger polls = new AtomicInteger();
    Budget large = new Budget(1L << 30, polls::incrementAndGet);
    assertThatThrownBy(() -> index.mine(40, 0.5, NO_LIMIT, AUTO, large))
        .hasMessage(
            "The list of patterns needs more than the memory budget of 1024 MB."
                + " Raise min_prevalence, or lower max_size or radius.");
    assertThat(polls.get()).isLessThan(5000);
    assertThat(index.mine(40, 0.5, 3, AUTO, large)).hasSize(780 + 9880);
  }

  @Test
  void patternsWhoseLocationsCannotFitAreRefusedEarlyAndOthersAreNot() {
    ColocationIndex index = plane(21 * 2000, i -> new Row(i, i % 2000, 0, "f" + i % 21)).index();
    AtomicInteger polls = new AtomicInteger();
    Budget small = new Budget(4 << 20, polls::incrementAndGet);
    assertThatThrownBy(() -> index.mine(0, 1, 4, AUTO, small))
        .hasMessageStartingWith("The list of patterns needs more than the memory budget");
    assertThat(polls.get()).isLessThan(1000);
    assertThat(index.mine(0, 1, 3, AUTO, small)).hasSize(210 + 1330);
  }

  @Test
  void longNamesCountAgainstTheBudget() {
    ColocationIndex index = plane(30, i -> new Row(i, 0, 0, "x".repeat(5000) + i)).index();
    assertThatThrownBy(() -> index.mine(0, 1, 2, AUTO, new Budget(1 << 20, () -> {})))
        .hasMessageStartingWith("The list of patterns needs more than the memory budget");
  }

  @Test
  void onlyTheAlgorithmsThatStoreInstancesRunOutOfMemory() {
    ColocationIndex index = line(160, 4).index();
    Budget small = new Budget(1 << 20, () -> {});
    assertThat(index.mine(200, 1, NO_LIMIT, AUTO, small)).hasSize(11);
    assertThat(index.mine(200, 1, NO_LIMIT, CLIQUE_ENUM_G, small)).hasSize(11);
    for (ColocationAlgorithm algorithm : List.of(CLIQUE_ENUM_K, CLIQUE_EXTEND)) {
      assertThatThrownBy(() -> index.mine(200, 1, NO_LIMIT, algorithm, small))
          .hasMessageContaining("memory budget of 1 MB. Use algorithm => 'auto'");
    }
  }

  @Test
  void badArgumentsAreNamed() {
    ColocationIndex index = line(4, 2).index();
    assertThatThrownBy(() -> index.mine(-1, 0.5, 2, AUTO, BUDGET))
        .hasMessage("Argument radius must be 0 or more, but is -1");
    assertThatThrownBy(() -> index.mine(1, 0, 2, AUTO, BUDGET))
        .hasMessage("Argument min_prevalence must be above 0 and at most 1, but is 0");
    assertThatThrownBy(() -> index.mine(1, 0.5, 1, AUTO, BUDGET))
        .hasMessage("Argument max_size must be 2 or more, but is 1");
    assertThatThrownBy(() -> index.members(1, List.of("f0", "F1"), BUDGET))
        .hasMessage("Argument features names 'F1', which no point has. The features are: f0, f1");
    assertThatThrownBy(() -> index.instances(1, List.of("f0", "f0"), BUDGET))
        .hasMessage("Argument features must be two or more names, none repeated, but is 'f0, f0'");
    assertThatThrownBy(() -> index.instances(1, List.of("f0"), BUDGET))
        .hasMessage("Argument features must be two or more names, none repeated, but is 'f0'");
    assertThatThrownBy(() -> index.insert(7, Double.NaN, 0, "f0"))
        .hasMessage("The row with id 7 has x NaN, which is not a finite number");
    assertThatThrownBy(() -> index.remove(0, 0, 0, "f1"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(index.size()).isEqualTo(4);
  }

  /** Searches poll at a fixed rate, so the count measures work without a clock. */
  private static int pollsToMine(ColocationIndex index) {
    AtomicInteger polls = new AtomicInteger();
    Budget counting = new Budget(BUDGET.maxBytes(), polls::incrementAndGet);
    assertThat(index.mine(3, 0.5, NO_LIMIT, AUTO, counting)).hasSize(11);
    return polls.get();
  }

  /** Points one apart on a line, whose features take turns. */
  private static BruteForce line(int size, int features) {
    return plane(size, i -> new Row(i, i, 0, "f" + i % features));
  }

  private static BruteForce plane(int size, IntFunction<Row> row) {
    List<Row> rows = new ArrayList<>(IntStream.range(0, size).mapToObj(row).toList());
    return new BruteForce(Metric.PLANE, IdOrder.NATURAL, rows);
  }
}
