package org.vicinity.engine.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.ValueOrder;
import org.vicinity.udf.column.Vector;

/** MODE. Of values that are equally frequent, it gives the first in an order. */
final class MostFrequent implements Fold.Reversible {
  private record Tally(Object value, int count) {}

  private final Comparator<Tally> bestFirst;

  /** By {@link ValueOrder#key}. */
  private final Map<Object, Tally> tallies = new HashMap<>();

  /** Kept only once a row has been removed. Until then the best changes only to one that grew. */
  private @Nullable NavigableSet<Tally> ranked;

  private @Nullable Tally best;

  MostFrequent(Comparator<Object> order) {
    bestFirst = Comparator.comparingInt(Tally::count).reversed().thenComparing(Tally::value, order);
  }

  @Override
  public void add(Vector[] arguments, int row) {
    Tally grown = recount(requireNonNull(arguments[0].get(row)), 1);
    if (best == null || bestFirst.compare(grown, best) < 0) {
      best = grown;
    }
  }

  @Override
  public void remove(Vector[] arguments, int row) {
    NavigableSet<Tally> all = ranked;
    if (all == null) {
      all = new TreeSet<>(bestFirst);
      all.addAll(tallies.values());
      ranked = all;
    }
    recount(requireNonNull(arguments[0].get(row)), -1);
    best = all.first().count == 0 ? null : all.first();
  }

  private Tally recount(Object value, int change) {
    Object key = requireNonNull(ValueOrder.key(value));
    Tally before = tallies.getOrDefault(key, new Tally(value, 0));
    Tally after = new Tally(value, before.count + change);
    tallies.put(key, after);
    if (ranked != null) {
      ranked.remove(before);
      ranked.add(after);
    }
    return after;
  }

  @Override
  public @Nullable Object result() {
    return best == null ? null : best.value;
  }
}
