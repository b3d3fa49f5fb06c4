package org.vicinity.adapter.rule;

import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;

/** That one value is at most another, or below it, however the query spells that. */
record Comparison(RexNode lesser, RexNode greater, boolean strict) {

  /** The comparisons that hold wherever a condition is true. An equality gives one each way. */
  static List<Comparison> impliedBy(RexNode condition, RexBuilder rexBuilder) {
    if (!(condition instanceof RexCall call)) {
      return List.of();
    }
    if (call.isA(SqlKind.SEARCH)) {
      return impliedBy(RexUtil.expandSearch(rexBuilder, null, call), rexBuilder);
    }
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case AND -> operands.stream().flatMap(term -> impliedBy(term, rexBuilder).stream()).toList();
      case LESS_THAN -> List.of(new Comparison(operands.get(0), operands.get(1), true));
      case LESS_THAN_OR_EQUAL -> List.of(new Comparison(operands.get(0), operands.get(1), false));
      case GREATER_THAN -> List.of(new Comparison(operands.get(1), operands.get(0), true));
      case GREATER_THAN_OR_EQUAL ->
          List.of(new Comparison(operands.get(1), operands.get(0), false));
      case EQUALS ->
          List.of(
              new Comparison(operands.get(0), operands.get(1), false),
              new Comparison(operands.get(1), operands.get(0), false));
      default -> List.of();
    };
  }

  /** Whether a condition says one comparison and nothing more. */
  static boolean isPlain(RexNode condition) {
    return condition.isA(SqlKind.ORDER_COMPARISON);
  }
}
