package org.vicinity.adapter.rule;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUnknownAs;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Sarg;
import org.vicinity.adapter.spatial.SpatialLibrary;

/** Tells which columns an expression cannot do without. */
final class Nulls {
  /** Functions that give NULL for a NULL operand, though Calcite does not list them as such. */
  private static final List<String> STRICT = List.of("ABS", "POWER", "POW", "SQRT");

  private Nulls() {}

  /** Columns in which a NULL keeps a condition from being true. */
  static ImmutableBitSet requiredBy(RexNode condition) {
    if (condition.isA(Set.of(SqlKind.AND, SqlKind.IS_TRUE))) {
      return ImmutableBitSet.union(
          ((RexCall) condition).getOperands().stream().map(Nulls::requiredBy).toList());
    }
    boolean rejectsNull =
        condition.isA(SqlKind.SEARCH) && sargOf((RexCall) condition).nullAs != RexUnknownAs.TRUE;
    return requiredForValue(rejectsNull ? ((RexCall) condition).getOperands().get(0) : condition);
  }

  private static Sarg<?> sargOf(RexCall search) {
    return requireNonNull(((RexLiteral) search.getOperands().get(1)).getValueAs(Sarg.class));
  }

  /** Columns in which a NULL makes one of the values NULL. */
  static ImmutableBitSet requiredForValues(List<RexNode> values) {
    return ImmutableBitSet.union(values.stream().map(Nulls::requiredForValue).toList());
  }

  private static ImmutableBitSet requiredForValue(RexNode value) {
    if (value instanceof RexInputRef column) {
      return ImmutableBitSet.of(column.getIndex());
    }
    return value instanceof RexCall call && isStrict(call)
        ? requiredForValues(call.getOperands())
        : ImmutableBitSet.of();
  }

  private static boolean isStrict(RexCall call) {
    return Strong.policy(call) == Strong.Policy.ANY
        || call.isA(SqlKind.CHECKED_ARITHMETIC)
        || STRICT.stream().anyMatch(name -> RexNodes.operandOf(name, call).isPresent())
        || SpatialLibrary.methodOf(call).isPresent();
  }
}
