package org.vicinity.engine.subquery;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/** Builds a loop: a join whose right side runs for each left row, and can read it. */
public final class Lateral {
  private final RelNode left;
  private final CorrelationId id;
  private final List<RexNode> fields;

  public Lateral(RelNode left) {
    this(left, left.getCluster().createCorrel());
  }

  Lateral(RelNode left, CorrelationId id) {
    this.left = left;
    this.id = id;
    RexBuilder rexBuilder = left.getCluster().getRexBuilder();
    RexNode row = rexBuilder.makeCorrel(left.getRowType(), id);
    fields =
        IntStream.range(0, Trees.width(left))
            .mapToObj(i -> rexBuilder.makeFieldAccess(row, i))
            .toList();
  }

  /** Has some parameters of a right side read the left row, given an expression of it for each. */
  public RelNode bind(RelNode right, Map<RexNode, RexNode> values) {
    return Trees.mapExpressions(
        right,
        new RexShuttle() {
          @Override
          public RexNode visitDynamicParam(RexDynamicParam parameter) {
            return fromLeft(values.getOrDefault(parameter, parameter));
          }
        });
  }

  /** An expression of the left row, as the right side reads it. */
  RexNode fromLeft(RexNode expression) {
    return Trees.substitute(expression, fields);
  }

  /** The condition is a join's: it reads the columns of both sides, side by side. */
  public RelNode join(RelNode right, JoinRelType type, RexNode condition) {
    return join(matches(right, condition), type);
  }

  RelNode matches(RelNode right, RexNode condition) {
    return Trees.filter(
        right, List.of(Trees.substitute(condition, Trees.concat(fields, Trees.columns(right)))));
  }

  RelNode join(RelNode right, JoinRelType type) {
    return LogicalCorrelate.create(
        left, right, List.of(), id, RelOptUtil.correlationColumns(id, right), type);
  }

  boolean isReadBy(RelNode right) {
    return RelOptUtil.getVariablesUsed(right).contains(id);
  }

  /** Puts a value in place of each field of a loop's left row. */
  static RexShuttle replacingRow(CorrelationId id, IntFunction<RexNode> value) {
    return new RexShuttle() {
      @Override
      public RexNode visitFieldAccess(RexFieldAccess access) {
        return access.getReferenceExpr() instanceof RexCorrelVariable row && row.id.equals(id)
            ? value.apply(access.getField().getIndex())
            : super.visitFieldAccess(access);
      }
    };
  }

  RexNode field(int index) {
    return fields.get(index);
  }
}
