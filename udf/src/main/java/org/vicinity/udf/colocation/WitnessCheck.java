package org.vicinity.udf.colocation;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds which points take part in a pattern without listing its instances. A <em>witness</em> is
 * one instance that includes a location, and one is enough to show that the location takes part.
 *
 * <p>A location is <em>open</em> until it is known not to take part. Only those that took part in
 * every sub-pattern start open. The rarest feature is tried first, and the pattern is given up as
 * soon as a feature has too few open points to reach the threshold.
 */
final class WitnessCheck implements PatternCheck<Participation> {
  private final MiningTask task;
  private WitnessSearch search;

  // Masks that are zero between calls.
  private final long[] holdingSeveral;
  private final long[] tookPart;

  WitnessCheck(MiningTask task) {
    this.task = task;
    this.holdingSeveral = new long[task.dataset().locations().blocks()];
    this.tookPart = new long[holdingSeveral.length];
    this.search = new WitnessSearch(task.graph(), 2, task.budget());
  }

  @Override
  public Participation single(Feature feature) {
    return new Participation(1, feature.locations());
  }

  /**
   * Here {@code without} may also be empty. The result is the same, but more locations are tried.
   */
  @Override
  public @Nullable Participation check(Pattern pattern, List<Participation> without) {
    if (search.patternSize() != pattern.size()) {
      search = new WitnessSearch(task.graph(), pattern.size(), task.budget());
    }
    Feature[] features = task.dataset().features(pattern);
    // A location that takes part in {A, B, C} also takes part in {B, C} or in {A, C}.
    LocationSet scope =
        without.isEmpty()
            ? Feature.locationsOfAny(features)
            : without.get(0).locations().union(without.get(1).locations());
    load(features, scope, without);
    double index = pattern.size() == 2 ? indexOfPair(features) : index(features, scope);
    Participation found =
        index >= task.minPrevalence()
            ? new Participation(index, scope.within(search.witnessed()))
            : null;
    search.clear(scope);
    return found;
  }

  /** Opens the locations that took part in every sub-pattern of which they hold a feature. */
  private void load(Feature[] features, LocationSet scope, List<Participation> without) {
    long[] open = search.open();
    for (int position = 0; position < features.length; position++) {
      long[] holders = search.holders(position);
      for (int entry = 0; entry < scope.entries(); entry++) {
        int block = scope.block(entry);
        holders[block] = features[position].bits(block);
        holdingSeveral[block] |= open[block] & holders[block];
        open[block] |= holders[block];
      }
    }
    for (int dropped = 0; dropped < without.size(); dropped++) {
      long[] holders = search.holders(dropped);
      LocationSet subPattern = without.get(dropped).locations();
      subPattern.addTo(tookPart);
      for (int entry = 0; entry < scope.entries(); entry++) {
        int block = scope.block(entry);
        open[block] &= tookPart[block] | (holders[block] & ~holdingSeveral[block]);
      }
      subPattern.clear(tookPart);
    }
    scope.clear(holdingSeveral);
  }

  /**
   * A pair needs no search: its instances are the graph's edges from the rarer feature to the
   * other.
   */
  private double indexOfPair(Feature[] features) {
    int rarer = features[0].locationCount() <= features[1].locationCount() ? 0 : 1;
    NeighborGraph graph = task.graph();
    long[] others = search.holders(1 - rarer);
    long[] witnessed = search.witnessed();
    LocationSet locations = features[rarer].locations();
    for (int entry = 0; entry < locations.entries(); entry++) {
      for (long rest = locations.bits(entry); rest != 0; rest &= rest - 1) {
        int location = LocationSet.lowest(locations.block(entry), rest);
        long anyPartner = 0;
        for (int e = graph.firstEntry(location); e < graph.endEntry(location); e++) {
          long partners = graph.bits(e) & others[graph.block(e)];
          witnessed[graph.block(e)] |= partners;
          anyPartner |= partners;
        }
        witnessed[locations.block(entry)] |= anyPartner == 0 ? 0 : rest & -rest;
      }
    }
    return Feature.leastShare(features, witnessed);
  }

  /** The participation index, or 0 as soon as it is sure to be below the threshold. */
  private double index(Feature[] features, LocationSet scope) {
    int[] possible = new int[features.length];
    int[] order = new int[features.length];
    for (int position = 0; position < features.length; position++) {
      possible[position] = features[position].weight(scope, search.open());
      if (features[position].share(possible[position]) < task.minPrevalence()) {
        return 0;
      }
      order[position] = position;
    }
    IntArrays.quickSort(order, (a, b) -> Integer.compare(possible[a], possible[b]));
    for (int position : order) {
      if (!decideHolders(position, features, scope, possible)) {
        return 0;
      }
    }
    double index = 1;
    for (int position = 0; position < features.length; position++) {
      index = Math.min(index, features[position].share(possible[position]));
    }
    return index;
  }

  /**
   * Finds a witness for each open location of one feature, or closes it. Returns false as soon as
   * the pattern cannot be prevalent.
   *
   * @param possible for each feature, how many of its points are at open locations; this method
   *     lowers the counts as it closes locations
   */
  private boolean decideHolders(
      int position, Feature[] features, LocationSet scope, int[] possible) {
    long[] holders = search.holders(position);
    long[] open = search.open();
    long[] witnessed = search.witnessed();
    for (int entry = 0; entry < scope.entries(); entry++) {
      int block = scope.block(entry);
      long wasOpen = open[block];
      long undecided;
      while ((undecided = holders[block] & open[block] & ~witnessed[block]) != 0) {
        if (!search.find(LocationSet.lowest(block, undecided))) {
          open[block] &= ~(undecided & -undecided);
        }
      }
      long closed = wasOpen & ~open[block];
      for (int i = 0; closed != 0 && i < features.length; i++) {
        if ((closed & search.holders(i)[block]) != 0) {
          possible[i] -= features[i].weight(block, closed);
          if (features[i].share(possible[i]) < task.minPrevalence()) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
