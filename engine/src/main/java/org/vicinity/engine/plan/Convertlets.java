package org.vicinity.engine.plan;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.util.TimestampString;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;

/** Calcite's conversion of calls, mended for spatial functions and for times written as text. */
final class Convertlets implements SqlRexConvertletTable {
  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    SqlRexConvertlet standard = StandardConvertletTable.INSTANCE.get(call);
    if (standard != null
        && call.getOperator() instanceof SqlUserDefinedFunction function
        && function.getFunction() instanceof ScalarFunctionImpl scalar) {
      return (context, node) ->
          withDoubles(standard.convertCall(context, node), scalar.method, context.getRexBuilder());
    }
    Optional<Object> millis =
        timestampText(call)
            .flatMap(
                text -> Conversion.exactly(text, Columns.of("", SqlTypeName.TIMESTAMP, false)));
    if (millis.isPresent()) {
      return (context, node) ->
          context
              .getRexBuilder()
              .makeLiteral(
                  TimestampString.fromMillisSinceEpoch((Long) millis.get()),
                  context.getValidator().getValidatedNodeType(node),
                  true);
    }
    return standard;
  }

  /**
   * Text that is cast to TIMESTAMP, which we read in more forms than Calcite does, as INSERT does.
   */
  private static Optional<Object> timestampText(SqlCall call) {
    boolean toTimestamp =
        call.getKind() == SqlKind.CAST
            && call.operandCount() == 2
            && call.operand(1) instanceof SqlDataTypeSpec type
            && type.getTypeName().toString().equals("TIMESTAMP");
    return toTimestamp ? Values.ofLiteral(call.operand(0)) : Optional.empty();
  }

  /** Generated code cannot pass a decimal, such as the literal 0.01, where Java wants a double. */
  private static RexNode withDoubles(RexNode converted, Method method, RexBuilder rexBuilder) {
    if (!(converted instanceof RexCall call)
        || call.getOperands().size() != method.getParameterCount()) {
      return converted;
    }
    RelDataTypeFactory types = rexBuilder.getTypeFactory();
    List<RexNode> operands = new ArrayList<>(call.getOperands());
    for (int i = 0; i < operands.size(); i++) {
      RelDataType type = operands.get(i).getType();
      if (method.getParameterTypes()[i] == double.class
          && type.getSqlTypeName() != SqlTypeName.DOUBLE) {
        operands.set(
            i,
            rexBuilder.makeCast(
                types.createTypeWithNullability(
                    types.createSqlType(SqlTypeName.DOUBLE), type.isNullable()),
                operands.get(i)));
      }
    }
    return call.clone(call.getType(), operands);
  }
}
