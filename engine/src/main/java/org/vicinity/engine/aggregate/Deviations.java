package org.vicinity.engine.aggregate;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Vector;

/**
 * The means of two variables, y and x, and the sums of the products of their deviations, from which
 * each {@link Statistic} follows. With one argument, that is both variables.
 *
 * <p>Rows are added by Welford's update and folds merged by Chan's, so no large squares are ever
 * subtracted. Values are measured from the first row's, in their own arithmetic, which keeps the
 * last digits of numbers that a double cannot hold.
 */
final class Deviations implements Fold.Mergeable {
  private final Statistic statistic;
  private Number originY = 0;
  private Number originX = 0;

  // The means, less the origins.
  private double offsetY;
  private double offsetX;

  double count;
  double syy;
  double sxx;
  double sxy;

  Deviations(Statistic statistic) {
    this.statistic = statistic;
  }

  @Override
  public void add(Vector[] arguments, int row) {
    Number y = (Number) requireNonNull(arguments[0].get(row));
    Number x = (Number) requireNonNull(arguments[arguments.length - 1].get(row));
    if (count == 0) {
      originY = y;
      originX = x;
    }
    include(1, difference(y, originY), difference(x, originX));
  }

  @Override
  public void merge(Fold later) {
    Deviations other = (Deviations) later;
    if (other.count == 0) {
      return;
    } else if (count == 0) {
      originY = other.originY;
      originX = other.originX;
    }
    syy += other.syy;
    sxx += other.sxx;
    sxy += other.sxy;
    include(
        other.count,
        difference(other.originY, originY) + other.offsetY,
        difference(other.originX, originX) + other.offsetX);
  }

  /** Takes in some rows that all lie at these distances from the origins. */
  private void include(double rows, double y, double x) {
    double dy = y - offsetY;
    double dx = x - offsetX;
    double weight = count * rows / (count + rows);
    count += rows;
    offsetY += dy * rows / count;
    offsetX += dx * rows / count;
    syy += dy * weight * dy;
    sxx += dx * weight * dx;
    sxy += dx * weight * dy;
  }

  private static double difference(Number value, Number origin) {
    if (value instanceof BigDecimal decimal) {
      return decimal.subtract((BigDecimal) origin).doubleValue();
    }
    // Longs of one sign cannot overflow when they are subtracted, and others do not cancel.
    return value instanceof Long whole && (whole ^ origin.longValue()) >= 0
        ? (double) (whole - origin.longValue())
        : value.doubleValue() - origin.doubleValue();
  }

  double meanY() {
    return originY.doubleValue() + offsetY;
  }

  double meanX() {
    return originX.doubleValue() + offsetX;
  }

  @Override
  public @Nullable Object result() {
    return count == 0 ? null : statistic.of(this);
  }
}
