package org.vicinity.adapter.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.Constants;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.AnyOf;
import org.vicinity.storage.Column;
import org.vicinity.storage.Condition;

/**
 * The parts of a filter that compare columns with constants, which a table may use to skip rows.
 */
final class ScanHints {
  /** A comparison whose value, the {@code valueIndex}th, is known once the parameters are. */
  private record Bound(
      int column,
      Column type,
      Condition.Comparison comparison,
      int valueIndex,
      SqlTypeName valueType) {}

  /** A row meets some bound of each list. */
  private final List<List<Bound>> clauses = new ArrayList<>();

  private final Constants values;

  ScanHints(RexBuilder rexBuilder, RexNode filter) {
    List<RexNode> constants = new ArrayList<>();
    for (RexNode clause : RelOptUtil.conjunctions(RexUtil.expandSearch(rexBuilder, null, filter))) {
      List<RexNode> alternatives = RelOptUtil.disjunctions(clause);
      List<Bound> bounds =
          alternatives.stream().flatMap(term -> bound(term, constants).stream()).toList();
      if (!bounds.isEmpty() && bounds.size() == alternatives.size()) {
        clauses.add(bounds);
      }
    }
    values = new Constants(rexBuilder, constants);
  }

  private static Optional<Bound> bound(RexNode term, List<RexNode> constants) {
    if (!(term instanceof RexCall call) || call.getOperands().size() != 2) {
      return Optional.empty();
    }
    RexNode left = call.getOperands().get(0);
    RexNode right = call.getOperands().get(1);
    return isConstant(right)
        ? bound(left, call.getKind(), right, constants)
        : bound(right, call.getKind().reverse(), left, constants);
  }

  private static Optional<Bound> bound(
      RexNode subject, SqlKind kind, RexNode value, List<RexNode> constants) {
    Condition.Comparison comparison =
        switch (kind) {
          case EQUALS -> Condition.Comparison.EQUAL;
          case LESS_THAN -> Condition.Comparison.LESS;
          case LESS_THAN_OR_EQUAL -> Condition.Comparison.LESS_OR_EQUAL;
          case GREATER_THAN -> Condition.Comparison.GREATER;
          case GREATER_THAN_OR_EQUAL -> Condition.Comparison.GREATER_OR_EQUAL;
          default -> null;
        };
    if (comparison == null
        || !(withoutWidening(subject) instanceof RexInputRef column)
        || !isConstant(value)
        || !comparesAsStored(column.getType(), value.getType())) {
      return Optional.empty();
    }
    constants.add(value);
    return Optional.of(
        new Bound(
            column.getIndex(),
            Columns.of("", column.getType()),
            comparison,
            constants.size() - 1,
            value.getType().getSqlTypeName()));
  }

  /** Beside a floating-point value, exact numbers are rounded before they are compared. */
  private static boolean comparesAsStored(RelDataType column, RelDataType value) {
    return column.getFamily().equals(value.getFamily())
        && (SqlTypeUtil.isApproximateNumeric(column) || !SqlTypeUtil.isApproximateNumeric(value));
  }

  private static RexNode withoutWidening(RexNode node) {
    return RexUtil.isLosslessCast(node) ? ((RexCall) node).getOperands().get(0) : node;
  }

  private static boolean isConstant(RexNode node) {
    RexNode bare = RexUtil.removeCast(node);
    return bare instanceof RexLiteral || bare instanceof RexDynamicParam;
  }

  /** The clauses whose values their columns can hold exactly. */
  List<AnyOf> evaluate(Execution execution) {
    @Nullable Object[] known = values.evaluate(execution);
    List<AnyOf> conditions = new ArrayList<>();
    for (List<Bound> bounds : clauses) {
      List<Condition> alternatives = new ArrayList<>();
      for (Bound bound : bounds) {
        Optional.ofNullable(Values.external(known[bound.valueIndex], bound.valueType))
            .flatMap(value -> Conversion.exactly(value, bound.type))
            .ifPresent(
                value -> alternatives.add(new Condition(bound.column, bound.comparison, value)));
      }
      if (alternatives.size() == bounds.size()) {
        conditions.add(new AnyOf(alternatives));
      }
    }
    return conditions;
  }
}
