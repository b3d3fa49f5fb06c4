package org.vicinity.engine.subquery;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.OuterValues;

/**
 * The operator of a sub-query. Its plan is closed: all that it takes from outside is a parameter,
 * whose value is an operand of the call. So to Calcite a sub-query is a function like any other.
 *
 * <p>The operands are the values that IN or ANY compares, and then those of {@code ?0, ?1 ...}.
 */
public final class SubQuery extends SqlSpecialOperator {
  private final Object source;
  private final SqlOperator form;
  private final RelNode plan;
  private final int comparedCount;

  private SubQuery(Object source, SqlOperator form, RelNode plan, int comparedCount) {
    super("$SUBQUERY" + System.identityHashCode(source), SqlKind.OTHER);
    this.source = source;
    this.form = form;
    this.plan = plan;
    this.comparedCount = comparedCount;
  }

  /** {@code valueOf} gives the value of each parameter that the sub-query's plan holds. */
  public static RexNode call(SqlNode source, RexSubQuery query, UnaryOperator<RexNode> valueOf) {
    OuterValues outer = new OuterValues(row -> false);
    RelNode closed = outer.extractFrom(query.rel);
    List<RexNode> operands = new ArrayList<>(query.getOperands());
    outer.bindings().forEach(parameter -> operands.add(valueOf.apply(parameter)));
    if (outer.bindings().isEmpty()) {
      closed = Once.ifDrawn(closed, source);
    }
    SubQuery operator =
        new SubQuery(source, query.getOperator(), closed, query.getOperands().size());
    return closed.getCluster().getRexBuilder().makeCall(query.getType(), operator, operands);
  }

  /** IN, on a plan that reads nothing but the statement's own parameters. */
  static RexNode in(List<RexNode> values, RelNode plan) {
    RelDataType type = RexSubQuery.in(plan, ImmutableList.copyOf(values)).getType();
    return plan.getCluster()
        .getRexBuilder()
        .makeCall(type, new SubQuery(plan, SqlStdOperatorTable.IN, plan, values.size()), values);
  }

  /** IN or ANY, on the elements of an array. It is NULL if the array is. */
  public static RexNode ofElements(
      SqlNode source, RelOptCluster cluster, RexNode array, Function<RelNode, RexSubQuery> form) {
    RexBuilder rexBuilder = cluster.getRexBuilder();
    RelNode holder =
        Trees.builder(LogicalValues.createOneRow(cluster))
            .project(rexBuilder.makeDynamicParam(array.getType(), 0))
            .build();
    RexSubQuery query =
        form.apply(Uncollect.create(holder.getTraitSet(), holder, false, List.of()));
    RexNode any = call(source, query, parameter -> array);
    return array.getType().isNullable()
        ? rexBuilder.makeCall(
            SqlStdOperatorTable.CASE,
            rexBuilder.makeCall(SqlStdOperatorTable.IS_NULL, array),
            rexBuilder.makeNullLiteral(any.getType()),
            any)
        : any;
  }

  /** EXISTS, IN, {@code < SOME} and so on. */
  SqlOperator form() {
    return form;
  }

  boolean draws() {
    return Draw.occursIn(plan);
  }

  List<RexNode> compared(List<RexNode> operands) {
    return operands.subList(0, comparedCount);
  }

  /** The plan with the values of a call in place of its parameters. */
  RelNode planFor(List<RexNode> operands) {
    return operands.size() == comparedCount
        ? plan
        : Trees.mapExpressions(
            plan,
            new RexShuttle() {
              @Override
              public RexNode visitDynamicParam(RexDynamicParam parameter) {
                RexNode value = operands.get(comparedCount + parameter.getIndex());
                return Trees.typed(plan.getCluster().getRexBuilder(), parameter.getType(), value);
              }
            });
  }

  /** Keeps Calcite from taking a call without operands for a constant. */
  @Override
  public boolean isDeterministic() {
    return false;
  }

  /** COALESCE and the like repeat an operand, and the copies are one sub-query. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubQuery that && source.equals(that.source) && form.equals(that.form);
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(source);
  }
}
