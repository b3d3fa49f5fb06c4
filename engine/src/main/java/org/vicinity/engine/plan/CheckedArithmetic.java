package org.vicinity.engine.plan;

import java.util.Map;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Makes overflow an error, not a wrong answer. Calcite's own pass for this leaves out whatever
 * stands inside decimal arithmetic, such as the product in {@code n * n + 0.5}.
 */
final class CheckedArithmetic extends RelHomogeneousShuttle {
  private static final Map<SqlKind, SqlOperator> CHECKED =
      Map.of(
          SqlKind.PLUS, SqlStdOperatorTable.CHECKED_PLUS,
          SqlKind.MINUS, SqlStdOperatorTable.CHECKED_MINUS,
          SqlKind.TIMES, SqlStdOperatorTable.CHECKED_MULTIPLY,
          SqlKind.DIVIDE, SqlStdOperatorTable.CHECKED_DIVIDE,
          SqlKind.MINUS_PREFIX, SqlStdOperatorTable.CHECKED_UNARY_MINUS);

  @Override
  public RelNode visit(RelNode node) {
    RexBuilder rexBuilder = node.getCluster().getRexBuilder();
    return super.visit(node)
        .accept(
            new RexShuttle() {

              @Override
              public RexNode visitCall(RexCall call) {
                return checked((RexCall) super.visitCall(call), rexBuilder);
              }
            });
  }

  private static RexNode checked(RexCall call, RexBuilder rexBuilder) {
    RelDataType type = call.getType();
    if (SqlTypeUtil.isDecimal(type)) {
      // The cast checks the size, and gives the value the places of its type.
      return call.getKind() == SqlKind.CAST ? call : rexBuilder.makeCast(type, call);
    }
    SqlOperator checked = CHECKED.get(call.getKind());
    boolean isWhole =
        SqlTypeUtil.isExactNumeric(type)
            || (SqlTypeUtil.isInterval(type)
                && call.getOperands().stream()
                    .anyMatch(operand -> SqlTypeUtil.isInterval(operand.getType())));
    return checked != null && isWhole
        ? rexBuilder.makeCall(type, checked, call.getOperands())
        : call;
  }
}
