package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides a pattern by listing all its instances, in one of the three ways of the paper that {@link
 * ColocationAlgorithm} cites. Each proposes candidates in lexicographic order, then validates them.
 */
final class CliqueCheck implements PatternCheck<InstanceTable> {
  private static final int STEPS_PER_POLL = 1 << 14;

  private final MiningTask task;
  private final NeighborGraph graph;
  private final ColocationAlgorithm algorithm;
  private final MemoryMeter meter;
  private final long[] takingPart;
  private long[][] holders = new long[0][];
  private int steps;

  /** The candidate instance: a location for each feature of the pattern. */
  private int[] clique = new int[0];

  /** Null if no later level will read the instances. */
  private InstanceTable.@Nullable Builder store;

  CliqueCheck(MiningTask task, ColocationAlgorithm algorithm, MemoryMeter meter) {
    this.task = task;
    this.graph = task.graph();
    this.algorithm = algorithm;
    this.meter = meter;
    this.takingPart = new long[task.dataset().locations().blocks()];
  }

  /** Empty, since the instances of a pair are read from the graph. */
  @Override
  public InstanceTable single(Feature feature) {
    return new InstanceTable(1, new int[0], 1);
  }

  @Override
  public @Nullable InstanceTable check(Pattern pattern, List<InstanceTable> without) {
    Feature[] features = task.dataset().features(pattern);
    int size = features.length;
    if (clique.length != size) {
      clique = new int[size];
      holders = new long[size][takingPart.length];
    }
    InstanceTable.Builder instances = new InstanceTable.Builder(size, meter);
    boolean readLater = algorithm != ColocationAlgorithm.CLIQUE_ENUM_G && size < task.maxSize();
    store = readLater ? instances : null;
    listInstances(features, without.get(size - 1), without.get(size - 2));
    double index = Feature.leastShare(features, takingPart);
    for (Feature feature : features) {
      feature.locations().clear(takingPart);
    }
    InstanceTable table = index >= task.minPrevalence() ? instances.build(index) : null;
    instances.release();
    return table;
  }

  /**
   * For the pattern {A, B, C}, {@code left} has the instances of {A, B} and {@code right} of {A,
   * C}.
   */
  private void listInstances(Feature[] features, InstanceTable left, InstanceTable right) {
    int last = features.length - 1;
    if (algorithm == ColocationAlgorithm.CLIQUE_EXTEND && features.length > 2) {
      extend(left, right);
    } else if (features.length <= 3) {
      walkCycles(features, cycle -> true);
    } else if (algorithm == ColocationAlgorithm.CLIQUE_ENUM_G) {
      walkCycles(features, this::hasEveryChord);
    } else {
      walkCycles(
          features,
          cycle -> left.contains(cycle, cycle[last - 1]) && right.contains(cycle, cycle[last]));
    }
  }

  /** The paper's getCycles: follows edges from feature to feature, and back to the start. */
  private void walkCycles(Feature[] features, Predicate<int[]> isClique) {
    for (int position = 1; position < features.length; position++) {
      features[position].locations().addTo(holders[position]);
    }
    features[0].locations().forEach(start -> walk(start, 0, isClique));
    for (int position = 1; position < features.length; position++) {
      features[position].locations().clear(holders[position]);
    }
  }

  private void walk(int location, int position, Predicate<int[]> isClique) {
    step();
    clique[position] = location;
    if (position == clique.length - 1) {
      if (graph.joins(clique[0], location) && isClique.test(clique)) {
        accept();
      }
      return;
    }
    long[] next = holders[position + 1];
    for (int entry = graph.firstEntry(location); entry < graph.endEntry(location); entry++) {
      int block = graph.block(entry);
      for (long rest = graph.bits(entry) & next[block]; rest != 0; rest &= rest - 1) {
        walk(LocationSet.lowest(block, rest), position + 1, isClique);
      }
    }
  }

  private boolean hasEveryChord(int[] cycle) {
    for (int i = 0; i < cycle.length - 2; i++) {
      int end = i == 0 ? cycle.length - 1 : cycle.length;
      for (int j = i + 2; j < end; j++) {
        if (!graph.joins(cycle[i], cycle[j])) {
          return false;
        }
      }
    }
    return true;
  }

  /** The paper's generateCliques and lookupEdge: a merge join of the two tables on their keys. */
  private void extend(InstanceTable left, InstanceTable right) {
    int last = clique.length - 1;
    int rightRows = right.rows();
    // Keys ascend on both sides, so no right row before "first" can match a later left row.
    int first = 0;
    for (int row = 0, rows = left.rows(); row < rows; row++) {
      step();
      left.read(row, clique);
      while (first < rightRows && right.compareKey(first, clique) < 0) {
        first++;
      }
      for (int match = first; match < rightRows && right.compareKey(match, clique) == 0; match++) {
        step();
        clique[last] = right.value(match);
        if (graph.joins(clique[last - 1], clique[last])) {
          accept();
        }
      }
    }
  }

  private void accept() {
    for (int location : clique) {
      takingPart[location / BLOCK] |= 1L << location;
    }
    if (store != null) {
      store.add(clique);
    }
  }

  private void step() {
    if (++steps % STEPS_PER_POLL == 0) {
      task.budget().poll();
    }
  }
}
