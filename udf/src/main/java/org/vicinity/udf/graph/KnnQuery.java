package org.vicinity.udf.graph;

import it.unimi.dsi.fastutil.longs.LongSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Arguments;

/**
 * Asks for the {@code k} nodes nearest to {@code start}.
 *
 * @param k zero or more; it may exceed the number of nodes
 * @param maxDistance inclusive; positive infinity for no limit
 * @param withTies whether to add every node that is as near as the k-th
 * @param includeStart whether the start counts as its own nearest node
 * @param targets the only nodes that count, or null if all do; not copied
 */
public record KnnQuery(
    long start,
    long k,
    double maxDistance,
    boolean withTies,
    boolean includeStart,
    @Nullable LongSet targets) {

  public KnnQuery {
    Arguments.atLeast("k", k, 0);
    Arguments.notNegative("max_distance", maxDistance);
  }

  /** Whether the node with this id may be in the answer. */
  boolean counts(long id) {
    return (includeStart || id != start) && (targets == null || targets.contains(id));
  }

  /** How many nodes end the search: there is no point in going on past the last target. */
  long wanted() {
    if (targets == null) {
      return k;
    }
    return Math.min(k, targets.size() - (!includeStart && targets.contains(start) ? 1 : 0));
  }
}
