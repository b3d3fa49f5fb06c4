package org.vicinity.engine.aggregate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.DoubleVector;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/** COUNT, SUM and AVG. */
final class Totals {
  /** What is made of a sum and a count. */
  enum Use {
    SUM,
    SUM_OR_ZERO,
    AVERAGE
  }

  private Totals() {}

  static Supplier<Fold> of(Use use, ValueKind argument) {
    if (argument.isWhole()) {
      return () -> new WholeSum(use);
    }
    return argument.isFloating() ? () -> new FloatingSum(use) : () -> new DecimalSum(use);
  }

  private static double quotient(BigDecimal sum, long count) {
    return sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128).doubleValue();
  }

  static final class Count implements Fold.Mergeable, Fold.Reversible {
    private long count;

    @Override
    public void add(Vector[] arguments, int row) {
      count++;
    }

    @Override
    public void remove(Vector[] arguments, int row) {
      count--;
    }

    @Override
    public void merge(Fold later) {
      count += ((Count) later).count;
    }

    @Override
    public Object result() {
      return count;
    }
  }

  private abstract static class Sum implements Fold.Mergeable {
    private final Use use;
    long count;

    Sum(Use use) {
      this.use = use;
    }

    abstract Object sum();

    abstract double average();

    @Override
    public @Nullable Object result() {
      if (count == 0 && use != Use.SUM_OR_ZERO) {
        return null;
      }
      return use == Use.AVERAGE ? (Object) average() : sum();
    }
  }

  /** The sum is {@code low + carries * 2^64}, so only the final one must fit in a long. */
  private static final class WholeSum extends Sum implements Fold.Reversible {
    private static final long MAX_EXACT_IN_DOUBLE = 1L << 53;

    private long low;
    private int carries;

    WholeSum(Use use) {
      super(use);
    }

    @Override
    public void add(Vector[] arguments, int row) {
      plus(((LongVector) arguments[0]).values()[row]);
      count++;
    }

    @Override
    public void remove(Vector[] arguments, int row) {
      // The least long has no negative, but -x is ~x + 1.
      plus(~((LongVector) arguments[0]).values()[row]);
      plus(1);
      count--;
    }

    @Override
    public void merge(Fold later) {
      WholeSum other = (WholeSum) later;
      plus(other.low);
      carries += other.carries;
      count += other.count;
    }

    private void plus(long value) {
      long wrapped = low + value;
      if (((low ^ wrapped) & (value ^ wrapped)) < 0) {
        carries += Long.signum(value);
      }
      low = wrapped;
    }

    @Override
    Object sum() {
      if (carries != 0) {
        throw new VicinityException(
            SqlState.NUMBER_OUT_OF_RANGE,
            "A sum is too large for a BIGINT. Cast its argument to DECIMAL(38, 0) or DOUBLE");
      }
      return low;
    }

    @Override
    double average() {
      return carries == 0 && -MAX_EXACT_IN_DOUBLE <= low && low <= MAX_EXACT_IN_DOUBLE
          ? (double) low / (double) count
          : quotient(
              new BigDecimal(
                  BigInteger.valueOf(carries).shiftLeft(Long.SIZE).add(BigInteger.valueOf(low))),
              count);
    }
  }

  /** Not reversible: a large value would leave its rounding error behind. */
  private static final class FloatingSum extends Sum {
    private double sum;

    FloatingSum(Use use) {
      super(use);
    }

    @Override
    public void add(Vector[] arguments, int row) {
      sum += ((DoubleVector) arguments[0]).values()[row];
      count++;
    }

    @Override
    public void merge(Fold later) {
      sum += ((FloatingSum) later).sum;
      count += ((FloatingSum) later).count;
    }

    @Override
    Object sum() {
      return sum;
    }

    @Override
    double average() {
      return sum / (double) count;
    }
  }

  private static final class DecimalSum extends Sum implements Fold.Reversible {
    private BigDecimal sum = BigDecimal.ZERO;

    DecimalSum(Use use) {
      super(use);
    }

    @Override
    public void add(Vector[] arguments, int row) {
      sum = sum.add((BigDecimal) arguments[0].get(row));
      count++;
    }

    @Override
    public void remove(Vector[] arguments, int row) {
      sum = sum.subtract((BigDecimal) arguments[0].get(row));
      count--;
    }

    @Override
    public void merge(Fold later) {
      sum = sum.add(((DecimalSum) later).sum);
      count += ((DecimalSum) later).count;
    }

    @Override
    Object sum() {
      return sum;
    }

    @Override
    double average() {
      return quotient(sum, count);
    }
  }
}
