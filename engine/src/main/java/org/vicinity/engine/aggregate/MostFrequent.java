package org.vicinity.engine.aggregate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.TreeMultiset;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Vector;

/** MODE. Of values that are equally frequent, it gives the first in an order. */
final class MostFrequent implements Fold.Reversible {
  private record Tally(Object value, int count) {}

  private final TreeMultiset<Object> values;

  /** The most frequent first. */
  private final NavigableSet<Tally> tallies;

  MostFrequent(Comparator<Object> order) {
    values = TreeMultiset.create(order);
    tallies =
        new TreeSet<>(
            Comparator.comparingInt(Tally::count).reversed().thenComparing(Tally::value, order));
  }

  @Override
  public void add(Vector[] arguments, int row) {
    Object value = requireNonNull(arguments[0].get(row));
    recount(value, values.add(value, 1), 1);
  }

  @Override
  public void remove(Vector[] arguments, int row) {
    Object value = requireNonNull(arguments[0].get(row));
    recount(value, values.remove(value, 1), -1);
  }

  private void recount(Object value, int before, int change) {
    tallies.remove(new Tally(value, before));
    if (before + change > 0) {
      tallies.add(new Tally(value, before + change));
    }
  }

  @Override
  public @Nullable Object result() {
    return tallies.isEmpty() ? null : tallies.first().value;
  }
}
