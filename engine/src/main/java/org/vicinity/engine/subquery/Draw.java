package org.vicinity.engine.subquery;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * The operator that marks a call such as RANDOM() with its place in the text. Calls from two places
 * then differ, while the copies that BETWEEN or CASE makes of one call stay equal.
 */
public final class Draw extends SqlSpecialOperator {
  private Draw(SqlParserPos place) {
    super("$DRAW(" + place + ")", SqlKind.OTHER);
  }

  /** Any other expression comes back as it is. */
  public static RexNode mark(RexBuilder rexBuilder, RexNode expression, SqlParserPos place) {
    boolean draws = expression instanceof RexCall call && isDrawn(call.getOperator());
    return draws
        ? rexBuilder.makeCall(expression.getType(), new Draw(place), List.of(expression))
        : expression;
  }

  private static boolean isDrawn(SqlOperator operator) {
    return operator instanceof SqlFunction
        && operator.getSyntax() != SqlSyntax.FUNCTION_ID
        && (operator.isDynamicFunction() || !operator.isDeterministic());
  }

  /** Whether each run of a plan may give other rows. */
  static boolean occursIn(RelNode plan) {
    if (plan instanceof RowRelay relay && relay.step() instanceof Once) {
      return false;
    }
    return plan instanceof org.apache.calcite.rel.core.Sample
        || Trees.hasCall(
            plan,
            call ->
                call.getOperator() instanceof SubQuery query
                    ? query.draws()
                    : isDrawn(call.getOperator()))
        || plan.getInputs().stream().anyMatch(Draw::occursIn);
  }
}
