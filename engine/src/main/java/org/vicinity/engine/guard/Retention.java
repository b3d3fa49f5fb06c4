package org.vicinity.engine.guard;

import com.google.common.math.LongMath;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AsofJoin;
import org.apache.calcite.rel.core.Collect;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Match;
import org.apache.calcite.rel.core.Minus;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Spool;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;

/**
 * Which of a stream's rows one of Calcite's operators keeps in memory.
 *
 * @param keys if there are any, it keeps one row for each of their distinct values
 * @param maxRows the most rows that it keeps
 */
record Retention(List<Integer> keys, ToLongFunction<Execution> maxRows) {
  private static final Retention EVERY_ROW = new Retention(List.of(), Retention::noLimit);

  /** What a physical node keeps of one of its inputs. */
  static Optional<Retention> ofInput(RelNode node, int input) {
    if (node instanceof Sort sort) {
      return Optional.of(ofSort(sort.offset, sort.fetch));

    } else if (node instanceof SetOp) {
      boolean streams =
          (node instanceof Union union && union.all) || (node instanceof Minus && input > 0);
      return streams ? Optional.empty() : Optional.of(distinctRowsOf(node));
    }
    boolean keepsEveryRow =
        (node instanceof Join && input == 1)
            || node instanceof AsofJoin
            || node instanceof Collect
            || node instanceof Spool
            || node instanceof Match
            || node instanceof TableFunctionScan;
    return keepsEveryRow ? Optional.of(EVERY_ROW) : Optional.empty();
  }

  /** What a physical node keeps of its own rows, as they stream out. */
  static Optional<Retention> ofOutput(RelNode node) {
    return node instanceof RepeatUnion recursion && !recursion.all
        ? Optional.of(distinctRowsOf(node))
        : Optional.empty();
  }

  private static long noLimit(Execution execution) {
    return Long.MAX_VALUE;
  }

  private static Retention ofSort(@Nullable RexNode offset, @Nullable RexNode fetch) {
    if (fetch == null) {
      return EVERY_ROW;
    }
    ToLongFunction<Execution> skipped = offset == null ? execution -> 0 : count(offset);
    ToLongFunction<Execution> fetched = count(fetch);
    return new Retention(
        List.of(),
        execution ->
            LongMath.saturatedAdd(skipped.applyAsLong(execution), fetched.applyAsLong(execution)));
  }

  private static ToLongFunction<Execution> count(RexNode count) {
    if (count instanceof RexDynamicParam parameter) {
      int index = parameter.getIndex();
      return execution ->
          execution.parameter(index) instanceof Number given ? given.longValue() : Long.MAX_VALUE;
    }
    Long literal = count instanceof RexLiteral given ? given.getValueAs(Long.class) : null;
    return literal == null ? Retention::noLimit : execution -> literal;
  }

  private static Retention distinctRowsOf(RelNode node) {
    return new Retention(
        IntStream.range(0, node.getRowType().getFieldCount()).boxed().toList(), Retention::noLimit);
  }
}
