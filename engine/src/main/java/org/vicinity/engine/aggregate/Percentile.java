package org.vicinity.engine.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.ValueOrder;
import org.vicinity.udf.column.Vector;

/**
 * The value at a fraction of the way through the sorted rows. The arguments are the value and the
 * fraction, or an array of fractions; or the value alone for the median.
 */
class Percentile implements Fold {
  private final boolean interpolates;
  private final RankedValues values;
  private Object fractions = 0.5;

  private Percentile(boolean interpolates, RankedValues values) {
    this.interpolates = interpolates;
    this.values = values;
  }

  static Supplier<Fold> of(boolean interpolates, Comparator<Object> order, boolean slides) {
    return () ->
        slides
            ? new Sliding(interpolates, new RankedValues.CutTrees(order))
            : new Percentile(interpolates, new RankedValues.SortedList(order));
  }

  @Override
  public void add(Vector[] arguments, int row) {
    if (arguments.length > 1) {
      setFractions(requireNonNull(arguments[1].get(row)));
    }
    values.add(requireNonNull(arguments[0].get(row)));
  }

  private void setFractions(Object given) {
    if (values.size() > 0 && ValueOrder.compare(given, fractions) != 0) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "The fraction of a percentile must be the same in all rows of a group");
    }
    fractions = given;
  }

  @Override
  public @Nullable Object result() {
    if (values.size() == 0) {
      return null;
    }
    return fractions instanceof List<?> several
        ? several.stream().map(this::at).toList()
        : at(fractions);
  }

  private @Nullable Object at(@Nullable Object given) {
    if (given == null) {
      return null;
    }
    double fraction = given instanceof Number number ? number.doubleValue() : Double.NaN;
    int count = values.size();
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new VicinityException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "The fraction of a percentile must be between 0 and 1, but is " + Values.show(given));
    } else if (!interpolates) {
      return values.get(Math.max(0, (int) Math.ceil(fraction * count) - 1));
    }
    double position = fraction * (count - 1);
    int rank = (int) position;
    double below = ((Number) values.get(rank)).doubleValue();
    return position == rank
        ? below
        : below + (position - rank) * (((Number) values.get(rank + 1)).doubleValue() - below);
  }

  private static final class Sliding extends Percentile implements Fold.Reversible {
    private final RankedValues.CutTrees trees;

    Sliding(boolean interpolates, RankedValues.CutTrees trees) {
      super(interpolates, trees);
      this.trees = trees;
    }

    @Override
    public void remove(Vector[] arguments, int row) {
      trees.remove(arguments[0].get(row));
    }
  }
}
