package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;
import org.vicinity.udf.colocation.AprioriLevel.Candidate;
import org.vicinity.udf.geometry.Points;

/**
 * One part of a set of points that is mined on several machines. Serves one thread.
 *
 * <p>Every point is <em>owned</em> by one shard, which also holds all other points within the
 * radius of it, and so can decide alone whether it takes part in a pattern. The caller adds up the
 * shards' counts, keeps the prevalent patterns, and asks again for the next size.
 */
public final class ColocationShard {
  private final MiningTask task;
  private final long[] ownedLocations;

  /**
   * Indexes a shard's points, which are given as to {@link ColocationIndex#build}.
   *
   * @param owns whether the shard owns the point with an id; the same for all points at a location
   */
  public ColocationShard(
      Points points,
      int[] featureOfPoint,
      List<String> featureNames,
      LongPredicate owns,
      double radius,
      Budget budget) {
    Arguments.notNegative("radius", radius);
    Dataset dataset = Dataset.of(points, featureOfPoint, featureNames, budget);
    NeighborGraph graph = new GraphCache().graph(dataset.locations(), radius, budget);
    // A pattern that is rare here may be prevalent overall, so no threshold applies.
    this.task = new MiningTask(dataset, graph, 0, Integer.MAX_VALUE, budget);
    long[] owned = new long[dataset.locations().blocks()];
    for (int number = 0; number < dataset.featureCount(); number++) {
      Feature feature = dataset.feature(number);
      feature.forEachPoint(
          feature.locations(),
          (location, id) -> owned[location / BLOCK] |= owns.test(id) ? 1L << location : 0);
    }
    this.ownedLocations = owned;
  }

  /** Counts the owned points that take part in each pair of features, as {@link #countLarger}. */
  public void countPairs(BiConsumer<List<String>, long[]> counts) {
    Dataset dataset = task.dataset();
    AprioriLevel singles = level(dataset.names().stream().map(List::of).toList());
    count(singles, new NearbyFeatures(dataset, task.graph())::after, counts);
  }

  /**
   * Counts the owned points that take part in each pattern whose sub-patterns are all prevalent.
   *
   * @param prevalent the patterns of one size that are prevalent overall, each with sorted names
   * @param counts is given each pattern, one feature larger, in which an owned point takes part:
   *     its sorted names, and how many owned points of each do
   */
  public void countLarger(List<List<String>> prevalent, BiConsumer<List<String>, long[]> counts) {
    AprioriLevel level = level(prevalent);
    count(level, level::laterSiblings, counts);
  }

  /** The patterns whose features all occur here. */
  private AprioriLevel level(List<List<String>> patterns) {
    List<String> known = task.dataset().names();
    List<int[]> present = new ArrayList<>();
    for (List<String> names : patterns) {
      int[] numbers = names.stream().mapToInt(n -> Collections.binarySearch(known, n)).toArray();
      if (Arrays.stream(numbers).allMatch(number -> number >= 0)) {
        present.add(numbers);
      }
    }
    present.sort(Arrays::compare);
    return new AprioriLevel(present.stream().map(Pattern::new).toList());
  }

  private void count(
      AprioriLevel level, IntFunction<int[]> partners, BiConsumer<List<String>, long[]> counts) {
    WitnessCheck check = new WitnessCheck(task);
    for (int number = 0; number < level.size(); number++) {
      for (int partner : partners.apply(number)) {
        task.budget().poll();
        Candidate candidate = level.join(number, partner);
        if (candidate == null) {
          continue;
        }
        LocationSet takingPart =
            Objects.requireNonNull(check.check(candidate.pattern, List.of())).locations();
        Feature[] features = task.dataset().features(candidate.pattern);
        long[] owned = Arrays.stream(features).mapToLong(f -> ownedPoints(f, takingPart)).toArray();
        if (Arrays.stream(owned).anyMatch(points -> points > 0)) {
          counts.accept(Arrays.stream(features).map(Feature::name).toList(), owned);
        }
      }
    }
  }

  private int ownedPoints(Feature feature, LocationSet among) {
    int points = 0;
    for (int entry = 0; entry < among.entries(); entry++) {
      int block = among.block(entry);
      points += feature.weight(block, among.bits(entry) & ownedLocations[block]);
    }
    return points;
  }
}
