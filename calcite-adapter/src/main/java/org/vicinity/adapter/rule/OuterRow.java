package org.vicinity.adapter.rule;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** The left input of an index join, as the right input sees it. */
final class OuterRow {
  private final RelNode left;
  private final CorrelationId id;
  private final RexNode row;

  OuterRow(RelNode left) {
    this.left = left;
    this.id = left.getCluster().createCorrel();
    this.row = left.getCluster().getRexBuilder().makeCorrel(left.getRowType(), id);
  }

  /** Restates an expression of both inputs' columns, side by side, for the right input alone. */
  RexNode seenFromRight(RexNode expression) {
    int width = left.getRowType().getFieldCount();
    return RexNodes.replaceColumns(
        expression,
        column ->
            column.getIndex() < width
                ? left.getCluster().getRexBuilder().makeFieldAccess(row, column.getIndex())
                : new RexInputRef(column.getIndex() - width, column.getType()));
  }

  RelNode join(RelNode right, JoinRelType type) {
    return LogicalCorrelate.create(
        left, right, List.of(), id, RelOptUtil.correlationColumns(id, right), type);
  }
}
