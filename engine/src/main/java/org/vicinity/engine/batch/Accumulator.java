package org.vicinity.engine.batch;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.DoubleVector;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/** The state of one COUNT, SUM, MIN or MAX, for every group. */
final class Accumulator {
  /**
   * What is computed.
   *
   * @param filter the column that says whether a row counts; negative if all do
   */
  record Call(SqlKind function, List<Integer> arguments, int filter, ValueKind result) {
    /** Empty for a call that is left to Calcite. */
    static Optional<Call> of(AggregateCall call, RelDataType input) {
      SqlKind function = call.getAggregation().getKind();
      ValueKind result = Columns.kindOf(call.getType());
      RelDataType first =
          call.getArgList().isEmpty()
              ? call.getType()
              : input.getFieldList().get(call.getArgList().get(0)).getType();
      ValueKind argument = Columns.kindOf(first);
      boolean isKnown =
          switch (function) {
            case COUNT -> result == ValueKind.LONG;
            case MIN, MAX -> result == argument && RowOrder.canOrder(first);
            case SUM, SUM0 ->
                argument.isWhole()
                    ? result == ValueKind.LONG
                    : result == argument && result != ValueKind.FLOAT;
            default -> false;
          };
      return isKnown && !call.isDistinct() && call.distinctKeys == null && !call.hasCollation()
          ? Optional.of(new Call(function, call.getArgList(), call.filterArg, result))
          : Optional.empty();
    }
  }

  private final Call call;
  private final boolean sums;

  /** A value takes the place of the one so far if their comparison, times this, is positive. */
  private final int direction;

  private long[] counts = {};

  // Only the array that suits the result grows.
  private long[] longs = {};
  private double[] doubles = {};
  private @Nullable Object[] objects = {};

  Accumulator(Call call) {
    this.call = call;
    sums = call.function == SqlKind.SUM || call.function == SqlKind.SUM0;
    direction = call.function == SqlKind.MAX ? 1 : -1;
  }

  /** Takes in some rows, given the group of each. */
  void add(Batch rows, int[] groups, int groupCount) {
    makeRoom(groupCount);
    Vector[] arguments = rows.select(call.arguments).columns().toArray(Vector[]::new);
    // NULL is held as false.
    long[] filter = call.filter < 0 ? null : ((LongVector) rows.column(call.filter)).values();
    for (int row = 0; row < groups.length; row++) {
      if ((filter == null || filter[row] != 0) && hasNoNull(arguments, row)) {
        if (call.function != SqlKind.COUNT) {
          fold(groups[row], arguments[0], row);
        }
        counts[groups[row]]++;
      }
    }
  }

  private static boolean hasNoNull(Vector[] arguments, int row) {
    for (Vector argument : arguments) {
      if (argument.isNull(row)) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("unchecked") // One column's values are of one comparable class.
  private void fold(int group, Vector values, int row) {
    boolean isFirst = counts[group] == 0;
    if (values instanceof LongVector whole) {
      long value = whole.values()[row];
      if (sums) {
        longs[group] = Math.addExact(longs[group], value);
      } else if (isFirst || direction * Long.compare(value, longs[group]) > 0) {
        longs[group] = value;
      }
    } else if (values instanceof DoubleVector floating) {
      double value = floating.values()[row];
      if (sums) {
        doubles[group] += value;
      } else if (isFirst || direction * Double.compare(value, doubles[group]) > 0) {
        doubles[group] = value;
      }
    } else {
      Object value = requireNonNull(values.get(row));
      if (sums && !isFirst) {
        objects[group] = ((BigDecimal) value).add((BigDecimal) objects[group]);
      } else if (isFirst
          || direction * Integer.signum(((Comparable<Object>) value).compareTo(objects[group]))
              > 0) {
        objects[group] = value;
      }
    }
  }

  private void makeRoom(int groupCount) {
    if (groupCount > counts.length) {
      counts = LongArrays.grow(counts, groupCount);
      if (call.result.isFloating()) {
        doubles = Arrays.copyOf(doubles, counts.length);
      } else if (call.result == ValueKind.OBJECT) {
        objects = Arrays.copyOf(objects, counts.length);
      } else if (call.function != SqlKind.COUNT) {
        longs = Arrays.copyOf(longs, counts.length);
      }
    }
  }

  Vector result(int groupCount) {
    makeRoom(groupCount);
    if (call.function == SqlKind.COUNT) {
      return new LongVector(call.result, counts, null, groupCount);
    }
    boolean[] nulls = new boolean[groupCount];
    for (int group = 0; group < groupCount; group++) {
      nulls[group] = counts[group] == 0 && call.function != SqlKind.SUM0;
      if (call.result == ValueKind.OBJECT && counts[group] == 0 && !nulls[group]) {
        objects[group] = BigDecimal.ZERO;
      }
    }
    if (call.result == ValueKind.OBJECT) {
      return new ObjectVector(objects, groupCount);
    }
    return call.result.isFloating()
        ? new DoubleVector(call.result, doubles, nulls, groupCount)
        : new LongVector(call.result, longs, nulls, groupCount);
  }
}
