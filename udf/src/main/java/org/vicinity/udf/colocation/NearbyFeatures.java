package org.vicinity.udf.colocation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;

/**
 * Finds the features that have a point near some point of a given feature. Among thousands of
 * features most pairs never meet, and this spares checking them one by one. Serves one thread.
 */
final class NearbyFeatures {
  private final Dataset dataset;
  private final NeighborGraph graph;

  // The features at location n are featuresAt[firstAt[n]] up to featuresAt[firstAt[n + 1]].
  private final int[] firstAt;
  private final int[] featuresAt;

  private final long[] reached;

  NearbyFeatures(Dataset dataset, NeighborGraph graph) {
    this.dataset = dataset;
    this.graph = graph;
    this.reached = new long[dataset.locations().blocks()];
    this.firstAt = new int[graph.size() + 1];
    for (int feature = 0; feature < dataset.featureCount(); feature++) {
      dataset.feature(feature).locations().forEach(location -> firstAt[location]++);
    }
    Arrays.parallelPrefix(firstAt, Integer::sum);
    this.featuresAt = new int[firstAt[graph.size()]];
    for (int feature = 0; feature < dataset.featureCount(); feature++) {
      int number = feature;
      dataset.feature(feature).locations().forEach(at -> featuresAt[--firstAt[at]] = number);
    }
  }

  /** The features after the given one that occur near it, in ascending order. */
  int[] after(int feature) {
    IntArrayList blocks = new IntArrayList();
    dataset.feature(feature).locations().forEach(location -> reachFrom(location, blocks));
    IntOpenHashSet found = new IntOpenHashSet();
    for (int i = 0; i < blocks.size(); i++) {
      int block = blocks.getInt(i);
      for (long rest = reached[block]; rest != 0; rest &= rest - 1) {
        int location = LocationSet.lowest(block, rest);
        for (int at = firstAt[location]; at < firstAt[location + 1]; at++) {
          found.add(featuresAt[at]);
        }
      }
      reached[block] = 0;
    }
    return found.intStream().filter(other -> other > feature).sorted().toArray();
  }

  private void reachFrom(int location, IntArrayList blocks) {
    for (int entry = graph.firstEntry(location); entry < graph.endEntry(location); entry++) {
      if (reached[graph.block(entry)] == 0) {
        blocks.add(graph.block(entry));
      }
      reached[graph.block(entry)] |= graph.bits(entry);
    }
  }
}
