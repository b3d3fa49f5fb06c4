package org.vicinity.engine.window;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.IntUnaryOperator;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.DoubleVector;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueOrder;
import org.vicinity.udf.column.Vector;

/**
 * An edge of a RANGE frame that has an offset. It adds the offset to the current row's key, and
 * searches the partition for the result.
 *
 * @param sign 1 if the offset is added, and -1 if it is subtracted
 * @param millisPerUnit the milliseconds in a day if the key is a date, and else 1
 */
record RangeEdge(
    int keyColumn,
    int offsetColumn,
    int sign,
    boolean isDescending,
    boolean hasNullsFirst,
    long millisPerUnit,
    boolean countsMonths,
    boolean isEnd)
    implements Framing.Edge {
  /** More than lie between any two dates, and few enough to add to one. */
  private static final int MAX_MONTHS = 12 * 1_000_000;

  /** {@code direction} is -1 for PRECEDING and 1 for FOLLOWING. */
  static RangeEdge of(RexFieldCollation key, RexNode offset, int direction, boolean isEnd) {
    boolean isDescending = key.getDirection().isDescending();
    return new RangeEdge(
        WindowExtractor.columnOf(key.left),
        WindowExtractor.columnOf(offset),
        isDescending ? -direction : direction,
        isDescending,
        key.getNullDirection() == RelFieldCollation.NullDirection.FIRST,
        SqlTypeUtil.isDate(key.left.getType()) ? Duration.ofDays(1).toMillis() : 1,
        SqlTypeUtil.isDatetime(key.left.getType())
            && offset.getType().getSqlTypeName().isYearMonth(),
        isEnd);
  }

  @Override
  public int of(CurrentRow at, Batch rows) {
    Vector keys = rows.column(keyColumn);
    Number offset = Framing.offsetAt(rows.column(offsetColumn), at.row);
    if (keys.isNull(at.row)) {
      return isEnd ? at.peersEnd : at.peersStart;
    }
    IntUnaryOperator comparison = comparisonWithLimit(keys, at.row, offset);
    int low = at.partitionStart;
    int high = at.partitionEnd;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int side;
      if (keys.isNull(middle)) {
        side = hasNullsFirst ? -1 : 1;
      } else {
        side = isDescending ? -comparison.applyAsInt(middle) : comparison.applyAsInt(middle);
      }
      if (side < 0 || (side == 0 && isEnd)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Compares the key of any row with that of the current row moved by the offset. */
  private IntUnaryOperator comparisonWithLimit(Vector keys, int current, Number offset) {
    if (keys instanceof DoubleVector || offset instanceof Double || offset instanceof Float) {
      double key = keys.doubleAt(current);
      // An infinite offset reaches every number, even from the opposite infinity.
      double limit =
          Double.isInfinite(offset.doubleValue()) && !Double.isNaN(key)
              ? sign * offset.doubleValue()
              : key + sign * offset.doubleValue();
      return row -> ValueOrder.compare(keys.doubleAt(row), limit);
    } else if (keys instanceof LongVector whole && !(offset instanceof BigDecimal)) {
      long key = whole.values()[current] * millisPerUnit;
      // Where the sum saturates, it lies beyond every key, the greatest long too.
      long limit =
          countsMonths
              ? plusMonths(key, offset.longValue())
              : LongMath.saturatedAdd(key, sign * offset.longValue());
      boolean saturates = !countsMonths && limit != key + sign * offset.longValue();
      return row -> saturates ? -sign : Long.compare(whole.values()[row] * millisPerUnit, limit);
    }
    BigDecimal limit =
        decimal(keys.get(current)).add(sign < 0 ? decimal(offset).negate() : decimal(offset));
    return row -> decimal(keys.get(row)).compareTo(limit);
  }

  private long plusMonths(long millis, long months) {
    return Instant.ofEpochMilli(millis)
        .atOffset(ZoneOffset.UTC)
        .plusMonths(sign * Math.min(months, MAX_MONTHS))
        .toInstant()
        .toEpochMilli();
  }

  private static BigDecimal decimal(@Nullable Object number) {
    return number instanceof BigDecimal decimal
        ? decimal
        : BigDecimal.valueOf(((Number) requireNonNull(number)).longValue());
  }
}
