package org.vicinity.engine.window;

import java.util.List;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.aggregate.Aggregator;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.memory.Charge;

/** One call of a window function, ready to run. It holds no plan node and no state. */
@FunctionalInterface
interface WindowCall {
  /** Gives the call's value for each row, and is asked for them in order. */
  @FunctionalInterface
  interface Evaluator {
    @Nullable Object at(CurrentRow current);
  }

  /** {@code rows} are those of all partitions, sorted. */
  Evaluator start(Batch rows, Charge charge, Execution execution);

  static WindowCall of(RexOver call, RelDataType input) {
    WindowedFunction windowed = WindowedFunction.of(call);
    List<Integer> operands = call.getOperands().stream().map(WindowExtractor::columnOf).toList();
    Framing framing = Framing.of(call.getWindow());
    Navigation navigation = new Navigation(operands, windowed.ignoresNulls);
    return switch (windowed.function.getKind()) {
      case ROW_NUMBER -> ofPosition(at -> at.row - at.partitionStart + 1);
      case RANK -> ofPosition(at -> at.peersStart - at.partitionStart + 1);
      case DENSE_RANK -> ofPosition(at -> at.denseRank);
      case PERCENT_RANK ->
          ofPosition(
              at ->
                  (double) (at.peersStart - at.partitionStart)
                      / Math.max(1, at.partitionSize() - 1));
      case CUME_DIST ->
          ofPosition(at -> (double) (at.peersEnd - at.partitionStart) / at.partitionSize());
      case NTILE -> ntile(operands.get(0));
      case LAG -> navigation.shifted(-1);
      case LEAD -> navigation.shifted(1);
      case FIRST_VALUE, NTH_VALUE -> navigation.nth(framing);
      case LAST_VALUE -> navigation.last(framing);
      default ->
          sliding(
              Aggregator.of(asAggregate(call, windowed, operands), input, slides(call.getWindow())),
              framing);
    };
  }

  private static WindowCall ofPosition(Evaluator evaluator) {
    return (rows, charge, execution) -> evaluator;
  }

  /** The buckets differ in size by one row at most, and the larger come first. */
  private static WindowCall ntile(int bucketsColumn) {
    return (rows, charge, execution) ->
        at -> {
          Object given = rows.column(bucketsColumn).get(at.partitionStart);
          int buckets = given instanceof Number number ? (int) number.doubleValue() : 0;
          if (buckets < 1) {
            throw Arguments.refusal("1 of NTILE", "at least 1", Values.show(given));
          }
          int place = at.row - at.partitionStart;
          int size = at.partitionSize() / buckets;
          int larger = at.partitionSize() % buckets;
          return 1 + (place < larger * (size + 1) ? place / (size + 1) : (place - larger) / size);
        };
  }

  private static boolean slides(RexWindow window) {
    return !(window.getLowerBound().isUnbounded()
        && window.getUpperBound().isUnbounded()
        && window.getExclude() == RexWindowExclusion.EXCLUDE_NO_OTHER);
  }

  private static WindowCall sliding(Aggregator aggregator, Framing framing) {
    return (rows, charge, execution) ->
        new SlidingAggregate(aggregator, framing, rows, charge, execution);
  }

  private static AggregateCall asAggregate(
      RexOver call, WindowedFunction windowed, List<Integer> operands) {
    return AggregateCall.create(
        call.getParserPosition(),
        windowed.function,
        call.isDistinct(),
        false,
        false,
        List.of(),
        windowed.argumentsAmong(operands),
        windowed.isFiltered ? Util.last(operands) : -1,
        null,
        RelCollations.of(
            windowed.order.stream()
                .map(key -> key.withFieldIndex(operands.get(key.getFieldIndex())))
                .distinct()
                .toList()),
        call.getType(),
        null);
  }
}
