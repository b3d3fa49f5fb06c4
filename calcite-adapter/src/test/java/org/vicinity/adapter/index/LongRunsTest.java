package org.vicinity.adapter.index;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongRunsTest {
  @ParameterizedTest
  @ValueSource(longs = {0, Long.MIN_VALUE, Long.MAX_VALUE - 39})
  void agreesWithASortedSet(long lowest) {
    Random random = new Random(lowest);
    LongRuns runs = new LongRuns();
    TreeSet<Long> expected = new TreeSet<>();
    for (int step = 0; step < 3000; step++) {
      long value = lowest + random.nextInt(40);
      if (random.nextInt(3) == 0 && expected.remove(value)) {
        runs.remove(value);
      } else {
        assertThat(runs.add(value)).isEqualTo(expected.add(value));
      }
      if (random.nextInt(4) == 0) {
        runs = runs.copy();
        runs.settleRanks();
        for (long member : expected) {
          assertThat(runs.rank(member)).isEqualTo(expected.headSet(member).size());
        }
      }
    }
    LongArrayList drained = new LongArrayList();
    runs.drainTo(drained);
    assertThat(drained.toLongArray()).containsExactly(expected.toArray(Long[]::new));
  }
}
