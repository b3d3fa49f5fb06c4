package org.vicinity.udf.colocation;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds which points take part in a pattern without listing its instances: one witness for each
 * location is enough. Only locations that took part in every sub-pattern are tried, rarest feature
 * first, and a pattern is given up as soon as a feature cannot reach the threshold.
 */
final class WitnessCheck implements PatternCheck<Participation> {
  private final MiningTask task;
  private final long[] scratch;
  private WitnessSearch search;

  WitnessCheck(MiningTask task) {
    this.task = task;
    this.scratch = new long[task.dataset().locations().blocks()];
    this.search = new WitnessSearch(task.graph(), 2, task.budget());
  }

  @Override
  public Participation single(Feature feature) {
    return new Participation(1, feature.locations());
  }

  /** As the interface says, but {@code without} may be empty, which only costs time. */
  @Override
  public @Nullable Participation check(Pattern pattern, List<Participation> without) {
    if (search.patternSize() != pattern.size()) {
      search = new WitnessSearch(task.graph(), pattern.size(), task.budget());
    }
    Feature[] features = task.dataset().features(pattern);
    load(features, pattern.size() == 2 ? List.of() : without);
    double index = pattern.size() == 2 ? indexOfPair(features) : index(features);
    Participation found =
        index >= task.minPrevalence() ? new Participation(index, witnessed(features)) : null;
    for (int position = 0; position < features.length; position++) {
      LocationSet locations = features[position].locations();
      locations.clear(search.holders(position));
      locations.clear(search.open());
      locations.clear(search.witnessed());
    }
    return found;
  }

  /** Opens each feature's locations that took part in all the sub-patterns with that feature. */
  private void load(Feature[] features, List<Participation> without) {
    for (int position = 0; position < features.length; position++) {
      features[position].locations().addTo(search.holders(position));
    }
    for (int dropped = 0; dropped < without.size(); dropped++) {
      without.get(dropped).locations().addTo(scratch);
      for (int position = 0; position < features.length; position++) {
        if (position != dropped) {
          LocationSet locations = features[position].locations();
          long[] holders = search.holders(position);
          for (int entry = 0; entry < locations.entries(); entry++) {
            holders[locations.block(entry)] &= scratch[locations.block(entry)];
          }
        }
      }
      without.get(dropped).locations().clear(scratch);
    }
    long[] open = search.open();
    for (int position = 0; position < features.length; position++) {
      LocationSet locations = features[position].locations();
      long[] holders = search.holders(position);
      for (int entry = 0; entry < locations.entries(); entry++) {
        open[locations.block(entry)] |= holders[locations.block(entry)];
      }
    }
  }

  /** A pair needs no search: the rows of the rarer feature hold all its instances. */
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

  /** The participation index, or some number below the threshold if it is. */
  private double index(Feature[] features) {
    int[] possible = new int[features.length];
    int[] order = new int[features.length];
    double index = 1;
    for (int position = 0; position < features.length; position++) {
      possible[position] = features[position].weight(search.holders(position));
      index = Math.min(index, features[position].share(possible[position]));
      order[position] = position;
    }
    IntArrays.quickSort(order, (a, b) -> Integer.compare(possible[a], possible[b]));
    for (int i = 0; i < order.length && index >= task.minPrevalence(); i++) {
      int position = order[i];
      index = Math.min(index, ratio(features[position], position, possible[position]));
    }
    return index;
  }

  /** Decides the locations of one feature, closing those that have no witness. */
  private double ratio(Feature feature, int position, int possible) {
    LocationSet locations = feature.locations();
    long[] holders = search.holders(position);
    long[] open = search.open();
    long[] witnessed = search.witnessed();
    // "possible" counts the points that take part before this entry, and all that may from it on.
    for (int entry = 0; entry < locations.entries(); entry++) {
      int block = locations.block(entry);
      long undecided;
      while ((undecided = holders[block] & open[block] & ~witnessed[block]) != 0) {
        if (!search.find(LocationSet.lowest(block, undecided))) {
          open[block] &= ~(undecided & -undecided);
        }
      }
      long failed = holders[block] & ~open[block];
      if (failed != 0) {
        possible -= feature.weight(entry, failed);
        if (feature.share(possible) < task.minPrevalence()) {
          break;
        }
      }
    }
    return feature.share(possible);
  }

  private LocationSet witnessed(Feature[] features) {
    return Arrays.stream(features)
        .map(feature -> feature.locations().within(search.witnessed()))
        .reduce(LocationSet::union)
        .orElseThrow();
  }
}
