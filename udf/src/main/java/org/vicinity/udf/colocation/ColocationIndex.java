package org.vicinity.udf.colocation;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;
import org.vicinity.udf.geometry.Points;

/**
 * Mines co-location patterns from points that each have a feature, at any radius.
 *
 * <p>An <em>instance</em> of a set of features is one point of each, all pairwise within the
 * radius. The set's <em>participation index</em> is the least share of any one feature's points
 * that are in some instance. If 3 of 4 bars are near a cafe, and 5 of 10 cafes are near a bar, the
 * participation index of {bar, cafe} is 0.5.
 *
 * <p>The neighbourhood graph and the mined patterns are kept for later queries. Queries and {@link
 * #copy} may run on many threads at once. An update must run alone, with no iterator open.
 *
 * <p>Instances are cliques of that graph, as in the paper "Spatial Co-location Pattern Mining: A
 * new perspective using Graph Database". {@code docs/colocation-index.md} says where this method
 * departs from it.
 */
public final class ColocationIndex {
  private final GraphCache graphs;
  private final AtomicLong recalled;
  private volatile MiningCache mined;
  private volatile PendingChanges changes;

  private ColocationIndex(
      PendingChanges changes, GraphCache graphs, MiningCache mined, long recalled) {
    this.changes = changes;
    this.graphs = graphs;
    this.mined = mined;
    this.recalled = new AtomicLong(recalled);
  }

  /**
   * Indexes points. The graph is left to the first query, which knows the radius.
   *
   * @param featureOfPoint for each point, the position of its feature in {@code featureNames}
   * @param featureNames distinct, in any order
   */
  public static ColocationIndex build(
      Points points, int[] featureOfPoint, List<String> featureNames, Budget budget) {
    if (featureOfPoint.length != points.size()) {
      throw new IllegalArgumentException("featureOfPoint and points differ in length");
    }
    if (new HashSet<>(featureNames).size() != featureNames.size()) {
      throw new IllegalArgumentException("featureNames repeats a name");
    }
    Dataset dataset = Dataset.of(points, featureOfPoint, featureNames, budget);
    return new ColocationIndex(new PendingChanges(dataset), new GraphCache(), new MiningCache(), 0);
  }

  /** Builds, grows or narrows the neighbourhood graph, as the first query at this radius would. */
  public void prepare(double radius, Budget budget) {
    Arguments.notNegative("radius", radius);
    graphs.graph(dataset(budget).locations(), radius, budget);
  }

  /**
   * Every set of two or more features whose participation index is at least {@code minPrevalence},
   * ordered by size, then falling index, then {@link FeatureList} text.
   *
   * @param maxSize the most features in a pattern; {@code Integer.MAX_VALUE} for no limit
   */
  public List<Colocation> mine(
      double radius,
      double minPrevalence,
      int maxSize,
      ColocationAlgorithm algorithm,
      Budget budget) {
    Arguments.notNegative("radius", radius);
    Arguments.share("min_prevalence", minPrevalence);
    Arguments.atLeast("max_size", maxSize, 2);
    Dataset dataset = dataset(budget);
    if (algorithm == ColocationAlgorithm.AUTO) {
      List<Colocation> remembered = mined.recall(radius, minPrevalence, maxSize);
      if (remembered != null) {
        recalled.incrementAndGet();
        return remembered;
      }
    }
    NeighborGraph graph = graphs.graph(dataset.locations(), radius, budget);
    MiningTask task = new MiningTask(dataset, graph, minPrevalence, maxSize, budget);
    if (algorithm == ColocationAlgorithm.AUTO) {
      return mined.mine(task);
    }
    MemoryMeter meter =
        new MemoryMeter(
            budget,
            "Mining with algorithm '" + algorithm.name().toLowerCase(Locale.ROOT) + "'",
            "Use algorithm => 'auto', which lists no instances;"
                + " or raise min_prevalence, or lower max_size or radius.");
    return new LevelMiner<>(task, () -> new CliqueCheck(task, algorithm, meter), meter).mine();
  }

  /** Each point that is in some instance of two or more features, once, by feature and then id. */
  public Iterator<Member> members(double radius, List<String> features, Budget budget) {
    Arguments.notNegative("radius", radius);
    Dataset dataset = dataset(budget);
    Pattern pattern = dataset.pattern(features);
    Participation found = mined.participation(radius, pattern);
    if (found == null) {
      NeighborGraph graph = graphs.graph(dataset.locations(), radius, budget);
      MiningTask anyShare = new MiningTask(dataset, graph, 0, pattern.size(), budget);
      found = Objects.requireNonNull(new WitnessCheck(anyShare).check(pattern, List.of()));
    } else {
      recalled.incrementAndGet();
    }
    return new Members(dataset, pattern, found.locations());
  }

  /**
   * The instances of two or more features, found as they are read. Each lists its members by
   * feature, and they are ordered by the first member's id, then the second's, and so on.
   */
  public Iterator<List<Member>> instances(double radius, List<String> features, Budget budget) {
    Arguments.notNegative("radius", radius);
    Dataset dataset = dataset(budget);
    Pattern pattern = dataset.pattern(features);
    NeighborGraph graph = graphs.graph(dataset.locations(), radius, budget);
    return new Instances(dataset, graph, pattern, budget);
  }

  /** Adds a point, whose id must not be in the index. The next query does the work. */
  public void insert(long id, double x, double y, String feature) {
    changes.insert(id, x, y, feature);
  }

  /**
   * Removes a point. The next query does the work.
   *
   * @throws IllegalArgumentException if the index has no such point
   */
  public void remove(long id, double x, double y, String feature) {
    changes.remove(id, x, y, feature);
  }

  /** An index of the same points that is updated apart from this one. The two share their graph. */
  public synchronized ColocationIndex copy() {
    return new ColocationIndex(changes.copy(), graphs.copy(), mined.copy(), recalled.get());
  }

  public int size() {
    return changes.size();
  }

  /** The heap that the index takes now. Queries change it. */
  public long bytes() {
    return changes.bytes() + graphs.bytes() + mined.bytes();
  }

  /** One line on what the index holds, and how often that has saved work. */
  public String describe() {
    return "%s; patterns remembered %s, answers from memory %s"
        .formatted(graphs.describe(), mined.patterns(), recalled.get());
  }

  /**
   * The current points. The first query after some updates applies them, while other queries wait.
   */
  private synchronized Dataset dataset(Budget budget) {
    if (!changes.isEmpty()) {
      Dataset changed = changes.apply(budget);
      if (!changed.locations().tree().equals(changes.base().locations().tree())) {
        graphs.clear();
      }
      mined = new MiningCache();
      changes = new PendingChanges(changed);
    }
    return changes.base();
  }
}
