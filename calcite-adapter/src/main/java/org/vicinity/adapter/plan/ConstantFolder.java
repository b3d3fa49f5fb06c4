package org.vicinity.adapter.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContexts;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexExecutor;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.adapter.operator.Plans;

/** Evaluates constant expressions while planning, except where a literal would lose something. */
final class ConstantFolder implements RexExecutor {
  private final RexExecutor calcite = new RexExecutorImpl(DataContexts.EMPTY);

  @Override
  public void reduce(RexBuilder rexBuilder, List<RexNode> expressions, List<RexNode> reduced) {
    for (RexNode expression : expressions) {
      if (hasExactLiteral(expression.getType()) && Plans.isRepeatable(expression)) {
        List<RexNode> value = new ArrayList<>();
        calcite.reduce(rexBuilder, List.of(expression), value);
        reduced.addAll(value);
      } else {
        reduced.add(expression);
      }
    }
  }

  /** A geometry literal is compiled from rounded text, and a point must keep every bit. */
  private static boolean hasExactLiteral(RelDataType type) {
    return SqlTypeUtil.isNumeric(type)
        || SqlTypeUtil.isBoolean(type)
        || SqlTypeUtil.isCharacter(type)
        || SqlTypeUtil.isDatetime(type);
  }
}
