package org.vicinity.udf.colocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Refuses a run that cannot fit the budget, long before its levels would fill it.
 *
 * <p>Every subset of a prevalent pattern is prevalent, and occurs wherever the pattern does. So one
 * prevalent pattern of 40 features proves that the answer has some 2^40 rows. This class grows one
 * large pattern greedily, in a few checks, to get such a lower bound on the memory to come.
 */
final class MemoryForecast {
  private final MiningTask task;
  private final MemoryMeter meter;
  private final boolean keepsLocations;

  /**
   * Creates a forecast.
   *
   * @param keepsLocations whether the run keeps a {@link Participation} for each pattern
   */
  MemoryForecast(MiningTask task, MemoryMeter meter, boolean keepsLocations) {
    this.task = task;
    this.meter = meter;
    this.keepsLocations = keepsLocations;
  }

  /**
   * Grows a pattern from a level's features, the most used first, and throws if it proves too much.
   */
  void refuseIfTooMuchFollows(AprioriLevel level) {
    int[] features = byPopularity(level);
    WitnessCheck check = new WitnessCheck(task);
    Pattern grown = new Pattern(features[0]);
    int blocks = task.dataset().locations().blocks();
    for (int i = 1; i < features.length; i++) {
      task.budget().poll();
      int largestPossible = grown.size() + features.length - i;
      if (peakBytes(largestPossible, size -> blocks) <= task.budget().maxBytes()) {
        return;
      }
      Pattern larger = grown.plus(features[i]);
      Participation found = check.check(larger, List.of());
      if (found != null) {
        grown = larger;
        // spans[i] counts the blocks in which a feature takes part, in ascending order. Any subset
        // of k features therefore needs at least spans[k - 1] blocks for its locations.
        int[] spans =
            Arrays.stream(task.dataset().features(grown))
                .mapToInt(feature -> feature.locations().intersect(found.locations()).entries())
                .sorted()
                .toArray();
        meter.foresee(peakBytes(grown.size(), size -> spans[size - 1]));
      }
    }
  }

  private int[] byPopularity(AprioriLevel level) {
    int[] uses = new int[task.dataset().featureCount()];
    for (int number = 0; number < level.size(); number++) {
      Pattern pattern = level.pattern(number);
      for (int position = 0; position < pattern.size(); position++) {
        uses[pattern.feature(position)]++;
      }
    }
    return IntStream.range(0, uses.length)
        .filter(feature -> uses[feature] > 0)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(feature -> -uses[feature])
                .thenComparingInt(feature -> -task.dataset().feature(feature).size()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * The peak memory of mining all subsets of so many features: the answer so far, and two levels.
   */
  private double peakBytes(int features, IntUnaryOperator blocksOfPatternSize) {
    double peak = 0;
    double answer = 0;
    double previousLevel = 0;
    double subsets = features;
    int largest = Math.min(features, task.maxSize());
    for (int size = 2; size <= largest && peak <= task.budget().maxBytes(); size++) {
      subsets = subsets * (features - size + 1) / size;
      answer += subsets * LevelMiner.bytesPerPattern(size);
      int blocks = keepsLocations ? blocksOfPatternSize.applyAsInt(size) : 0;
      double level = subsets * blocks * LocationSet.BYTES_PER_ENTRY;
      peak = Math.max(peak, answer + previousLevel + level);
      previousLevel = level;
    }
    return peak;
  }
}
