package org.vicinity.adapter.codegen;

import java.util.function.Predicate;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.vicinity.adapter.spatial.SpatialLibrary;

/** Tells what an expression's value depends on, beside its operands. */
public final class Volatility {
  private Volatility() {}

  /** Whether its operands alone decide it, unlike RAND() or the time. */
  public static boolean isRepeatable(RexNode expression) {
    return !hasCall(
        expression,
        call ->
            !call.getOperator().isDeterministic()
                || call.getOperator().isDynamicFunction()
                || isHostsOwn(call));
  }

  /**
   * Whether it must stay where it is: RAND(), or a sub-query. CURRENT_DATE holds for a statement.
   */
  public static boolean isVolatile(RexNode expression) {
    return hasCall(
        expression,
        call ->
            call instanceof RexSubQuery
                || !call.getOperator().isDeterministic()
                || (call.getOperator().isDynamicFunction()
                    && call.getOperator().getSyntax() != SqlSyntax.FUNCTION_ID));
  }

  /** Whether rows may be evaluated in any order, on any thread. */
  static boolean isThreadSafe(RexNode expression) {
    return !isVolatile(expression) && !hasCall(expression, Volatility::isHostsOwn);
  }

  /** Calcite takes every user's function for deterministic, and we must not. */
  private static boolean isHostsOwn(RexCall call) {
    return call.getOperator() instanceof SqlUserDefinedFunction
        && !(call.getOperator() instanceof PureFunction)
        && SpatialLibrary.methodOf(call).isEmpty();
  }

  private static boolean hasCall(RexNode expression, Predicate<RexCall> test) {
    return expression instanceof RexCall call
        && (test.test(call)
            || call.getOperands().stream().anyMatch(operand -> hasCall(operand, test)));
  }
}
