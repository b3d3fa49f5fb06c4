package org.vicinity.engine.aggregate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Vector;

/**
 * The value at a fraction of the way through the sorted rows. The arguments are the value and the
 * fraction, or the value alone for the median.
 *
 * <p>No value in {@code lower} follows one in {@code upper}, and the cut between the two moves to
 * the wanted rank. So a frame that slides by one row costs a logarithm.
 */
final class Percentile implements Fold.Reversible {
  private final boolean interpolates;
  private final TreeMultiset<Object> lower;
  private final TreeMultiset<Object> upper;
  private double fraction = 0.5;

  Percentile(boolean interpolates, Comparator<Object> order) {
    this.interpolates = interpolates;
    lower = TreeMultiset.create(order);
    upper = TreeMultiset.create(order);
  }

  @Override
  public void add(Vector[] arguments, int row) {
    if (arguments.length > 1) {
      setFraction(arguments[1].doubleAt(row));
    }
    Object value = requireNonNull(arguments[0].get(row));
    boolean isLow = !lower.isEmpty() && lower.comparator().compare(value, lastBelow()) < 0;
    (isLow ? lower : upper).add(value);
  }

  private void setFraction(double given) {
    if (!(given >= 0 && given <= 1)) {
      throw new VicinityException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "The fraction of a percentile must be between 0 and 1, but is " + Arguments.show(given));
    } else if (given != fraction && !(lower.isEmpty() && upper.isEmpty())) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "The fraction of a percentile must be the same in all rows of a group");
    }
    fraction = given;
  }

  @Override
  public void remove(Vector[] arguments, int row) {
    Object value = arguments[0].get(row);
    if (!lower.remove(value)) {
      upper.remove(value);
    }
  }

  @Override
  public @Nullable Object result() {
    int count = lower.size() + upper.size();
    if (count == 0) {
      return null;
    } else if (!interpolates) {
      return cutAfter(Math.max(1, (int) Math.ceil(fraction * count)));
    }
    double position = fraction * (count - 1);
    double below = ((Number) cutAfter((int) position + 1)).doubleValue();
    double share = position - Math.floor(position);
    return share == 0 ? below : below + share * (((Number) firstAbove()).doubleValue() - below);
  }

  /** Leaves this many values below the cut, and returns the last of them. */
  private Object cutAfter(int rank) {
    while (lower.size() > rank) {
      move(lastBelow(), lower.size() - rank, lower, upper);
    }
    while (lower.size() < rank) {
      move(firstAbove(), rank - lower.size(), upper, lower);
    }
    return lastBelow();
  }

  private static void move(Object value, int atMost, Multiset<Object> from, Multiset<Object> to) {
    to.add(value, Math.min(atMost, from.remove(value, atMost)));
  }

  private Object lastBelow() {
    return lower.elementSet().last();
  }

  private Object firstAbove() {
    return upper.elementSet().first();
  }
}
