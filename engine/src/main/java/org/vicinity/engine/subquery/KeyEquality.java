package org.vicinity.engine.subquery;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * A condition that a hash table can serve: a value of the inner row equals one from outside.
 *
 * @param nulls what a NULL on either side makes of it
 */
record KeyEquality(RexNode inner, RexNode outer, Nulls nulls) {
  enum Nulls {
    /** As in {@code =}. */
    MATCH_NOTHING,
    /** As in IS NOT DISTINCT FROM. */
    MATCH_NULL,
    /** As in NOT IN, which must find the comparisons that are unknown too. */
    MATCH_ALL
  }

  static Optional<KeyEquality> of(RexBuilder rexBuilder, RexNode condition) {
    if (!(condition instanceof RexCall given)) {
      return Optional.empty();
    }
    RexCall call = RelOptUtil.collapseExpandedIsNotDistinctFromExpr(given, rexBuilder);
    return switch (call.getKind()) {
      case EQUALS -> of(call, Nulls.MATCH_NOTHING);
      case IS_NOT_DISTINCT_FROM -> of(call, Nulls.MATCH_NULL);
      case IS_NOT_FALSE ->
          call.getOperands().get(0) instanceof RexCall test && test.isA(SqlKind.EQUALS)
              ? of(test, Nulls.MATCH_ALL)
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  private static Optional<KeyEquality> of(RexCall call, Nulls nulls) {
    RexNode a = call.getOperands().get(0);
    RexNode b = call.getOperands().get(1);
    return Stream.of(new KeyEquality(a, b, nulls), new KeyEquality(b, a, nulls))
        .filter(KeyEquality::isSound)
        .findFirst();
  }

  private boolean isSound() {
    RelDataType a = inner.getType();
    RelDataType b = outer.getType();
    return !RexUtil.containsCorrelation(inner)
        && RexUtil.containsCorrelation(outer)
        && !RexUtil.containsInputRef(outer)
        // Equal geometries may differ in SRID or Z, but hash alike.
        && (canHash(a) || a.getSqlTypeName() == SqlTypeName.GEOMETRY)
        && (a.getSqlTypeName() == b.getSqlTypeName()
            || (SqlTypeUtil.isCharacter(a) && SqlTypeUtil.isCharacter(b)));
  }

  /** Whether GROUP BY and a hash join see the same equal values as {@code =} does. */
  boolean suitsJoin() {
    RelDataType type = inner.getType();
    return nulls == Nulls.MATCH_NOTHING
        && !SqlTypeUtil.isApproximateNumeric(type)
        && !SqlTypeUtil.isDecimal(type);
  }

  /** Whether a type's Java values are equal only if they are the same in every respect. */
  static boolean canHash(RelDataType type) {
    return SqlTypeUtil.isNumeric(type)
        || SqlTypeUtil.isString(type)
        || SqlTypeUtil.isDatetime(type)
        || SqlTypeUtil.isBoolean(type)
        || type.getSqlTypeName() == SqlTypeName.UUID;
  }
}
