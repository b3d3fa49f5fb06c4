package org.vicinity.engine.subquery;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLocalRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.tools.RelBuilder;
import org.vicinity.adapter.rel.Plans;

/** Small operations on plans and expressions, which this package shares. */
final class Trees {
  private Trees() {}

  /** A builder that makes just the nodes that it is asked for. */
  static RelBuilder builder(RelNode rows) {
    return RelFactories.LOGICAL_BUILDER
        .create(rows.getCluster(), null)
        .transform(
            config ->
                config
                    .withSimplify(false)
                    .withBloat(-1)
                    .withAggregateUnique(true)
                    .withPruneInputOfAggregate(false))
        .push(rows);
  }

  static RelNode mapInputs(RelNode node, UnaryOperator<RelNode> change) {
    List<RelNode> inputs = node.getInputs().stream().map(change).toList();
    return inputs.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), inputs);
  }

  static RelNode mapExpressions(RelNode plan, RexShuttle change) {
    return mapInputs(plan, input -> mapExpressions(input, change)).accept(change);
  }

  /** Whether some call in one node's expressions passes a test. */
  static boolean hasCall(RelNode node, Predicate<RexCall> test) {
    return visitsCall(node::accept, test);
  }

  static boolean hasCall(RexNode expression, Predicate<RexCall> test) {
    return visitsCall(expression::accept, test);
  }

  private static boolean visitsCall(Consumer<RexShuttle> visited, Predicate<RexCall> test) {
    boolean[] found = {false};
    visited.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            found[0] |= test.test(call);
            return found[0] ? call : super.visitCall(call);
          }
        });
    return found[0];
  }

  /** Whether a plan reads a row from outside. */
  static boolean isCorrelated(RelNode plan) {
    return !RelOptUtil.getVariablesUsed(plan).isEmpty();
  }

  /** Whether a plan may fail on everyday values, so that it matters for which rows it runs. */
  static boolean mayFail(RelNode plan) {
    return Plans.contains(
        plan,
        node ->
            Plans.expressions(node).stream().anyMatch(Trees::mayFail)
                || (node instanceof RowRelay relay && relay.step() instanceof OneRow)
                || (node instanceof Aggregate aggregate
                    && aggregate.getAggCallList().stream()
                        .anyMatch(
                            call -> call.getAggregation().getKind() == SqlKind.SINGLE_VALUE)));
  }

  static boolean mayFail(RexNode expression) {
    if (!(expression instanceof RexCall call)) {
      return false;
    }
    return switch (call.getKind()) {
          case DIVIDE, CHECKED_DIVIDE, MOD, OTHER_FUNCTION -> true;
          case CAST ->
              !RexUtil.isLosslessCast(call)
                  && !(SqlTypeUtil.isNumeric(call.getOperands().get(0).getType())
                      && SqlTypeUtil.isApproximateNumeric(call.getType()));
          default -> false;
        }
        || call.getOperands().stream().anyMatch(Trees::mayFail);
  }

  static int width(RelNode node) {
    return node.getRowType().getFieldCount();
  }

  static List<RexNode> columns(RelNode node) {
    return List.copyOf(node.getCluster().getRexBuilder().identityProjects(node.getRowType()));
  }

  static List<RexNode> conditions(Calc calc) {
    RexLocalRef condition = calc.getProgram().getCondition();
    return condition == null
        ? List.of()
        : RelOptUtil.conjunctions(calc.getProgram().expandLocalRef(condition));
  }

  /** Calcite's metadata refuses a condition that compares with NULL. */
  private static RexNode allOf(RexBuilder rexBuilder, List<RexNode> conditions) {
    RexNode all = RexUtil.composeConjunction(rexBuilder, conditions);
    boolean isNeverTrue =
        RelOptUtil.conjunctions(all).stream()
            .anyMatch(
                term ->
                    term.isA(SqlKind.BINARY_COMPARISON)
                        && !term.isA(Set.of(SqlKind.IS_DISTINCT_FROM, SqlKind.IS_NOT_DISTINCT_FROM))
                        && ((RexCall) term)
                            .getOperands().stream()
                                .anyMatch(operand -> RexUtil.isNullLiteral(operand, true)));
    return isNeverTrue ? rexBuilder.makeLiteral(false) : all;
  }

  static RelNode filter(RelNode rows, List<RexNode> conditions) {
    RexNode all = allOf(rows.getCluster().getRexBuilder(), conditions);
    return all.isAlwaysTrue()
        ? rows
        : LogicalFilter.create(rows, RexUtil.flatten(rows.getCluster().getRexBuilder(), all));
  }

  static RelNode join(RelNode left, RelNode right, JoinRelType type, List<RexNode> conditions) {
    RexNode all = allOf(left.getCluster().getRexBuilder(), conditions);
    return LogicalJoin.create(left, right, List.of(), all, Set.of(), type);
  }

  /** A projection with the names and types of the node that it replaces. */
  static RelNode projectAs(RelNode original, RelNode rows, List<? extends RexNode> outputs) {
    List<RexNode> typed = new ArrayList<>();
    for (RelDataTypeField field : original.getRowType().getFieldList()) {
      typed.add(
          typed(rows.getCluster().getRexBuilder(), field.getType(), outputs.get(field.getIndex())));
    }
    return LogicalProject.create(rows, List.of(), typed, original.getRowType(), Set.of());
  }

  static RexNode typed(RexBuilder rexBuilder, RelDataType type, RexNode value) {
    return value.getType().equals(type) ? value : rexBuilder.makeAbstractCast(type, value, false);
  }

  /** Restates an expression, with a value in place of each column. */
  static RexNode substitute(RexNode expression, List<? extends RexNode> values) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            return values.get(column.getIndex());
          }
        });
  }

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }
}
