package org.vicinity.engine.plan;

import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.builtin.BuiltinFunction;

/** Calcite's conversion of calls, and that of our own functions. */
final class Convertlets implements SqlRexConvertletTable {
  private static final Set<SqlOperator> JSON_MAKERS =
      Set.of(
          SqlStdOperatorTable.JSON_OBJECT,
          SqlStdOperatorTable.JSON_ARRAY,
          SqlStdOperatorTable.JSON_SET,
          SqlStdOperatorTable.JSON_INSERT,
          SqlStdOperatorTable.JSON_REPLACE);

  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    SqlRexConvertlet spatial = SpatialCalls.convertletOf(call);
    if (spatial != null) {
      return spatial;
    }
    if (call.getKind() == SqlKind.CAST_NOT_NULL) {
      return (context, node) -> context.convertExpression(node.operand(0));
    } else if (call instanceof SqlCase) {
      return Convertlets::convertCase;
    } else if (JSON_MAKERS.contains(call.getOperator())) {
      return (context, node) ->
          withDatesAsText(
              (RexCall)
                  StandardConvertletTable.INSTANCE.convertFunction(
                      context, (SqlFunction) node.getOperator(), node),
              context.getRexBuilder());
    }
    return call.getOperator() instanceof BuiltinFunction function
        ? function::convert
        : StandardConvertletTable.INSTANCE.get(call);
  }

  /**
   * Calcite casts a branch of COALESCE to NOT NULL, and later drops the test that made this true,
   * after which a NULL compares as zero. So each branch keeps its own nullability.
   */
  private static RexNode convertCase(SqlRexContext context, SqlCall call) {
    RexCall choice =
        (RexCall) StandardConvertletTable.INSTANCE.convertCase(context, (SqlCase) call);
    RexBuilder rexBuilder = context.getRexBuilder();
    RexNode value =
        choice.clone(
            choice.getType(),
            choice.getOperands().stream()
                .map(operand -> keepingNull(operand, rexBuilder))
                .toList());
    RelDataType validated = context.getValidator().getValidatedNodeTypeIfKnown(call);
    // The whole may be known to have a value, even where no branch is.
    return validated != null && !validated.isNullable() && value.getType().isNullable()
        ? rexBuilder.makeAbstractCast(
            context.getTypeFactory().createTypeWithNullability(value.getType(), false),
            value,
            false)
        : value;
  }

  private static RexNode keepingNull(RexNode value, RexBuilder rexBuilder) {
    RexNode operand = value.isA(SqlKind.CAST) ? ((RexCall) value).getOperands().get(0) : value;
    return operand.getType().isNullable() && !value.getType().isNullable()
        ? rexBuilder.ensureType(value.getType(), operand, true)
        : value;
  }

  /** Calcite would write a date into JSON as its count of days. */
  private static RexNode withDatesAsText(RexCall call, RexBuilder rexBuilder) {
    RelDataType text = rexBuilder.getTypeFactory().createSqlType(SqlTypeName.VARCHAR);
    return call.clone(
        call.getType(),
        call.getOperands().stream()
            .map(
                value ->
                    SqlTypeUtil.isDatetime(value.getType())
                        ? rexBuilder.ensureType(text, value, true)
                        : value)
            .toList());
  }
}
