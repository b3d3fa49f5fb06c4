package org.vicinity.engine.builtin;

import com.google.common.collect.Lists;
import com.google.common.primitives.Primitives;
import com.google.common.primitives.Shorts;
import com.google.common.primitives.SignedBytes;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.vicinity.adapter.codegen.PureFunction;

/** One overload of a {@link Builtin}, as an operator of Calcite's. */
public final class BuiltinFunction extends SqlUserDefinedFunction implements PureFunction {
  private final Method method;
  private final List<Operand> operands;

  BuiltinFunction(String name, Method method, boolean swapped) {
    super(
        new SqlIdentifier(name, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        method.getAnnotation(Builtin.class).gives()::of,
        null,
        null,
        new Code(method, swapped));
    List<Operand> declared = List.of(method.getAnnotation(Builtin.class).takes());
    this.method = method;
    this.operands = swapped ? Lists.reverse(declared) : declared;
  }

  public List<Operand> operands() {
    return operands;
  }

  /** {@link Builtins#resolve} has checked the operands. */
  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return inferReturnType(new SqlCallBinding(validator, scope, call));
  }

  /** The expression for a validated call of this function. */
  public RexNode convert(SqlRexContext context, SqlCall call) {
    RexBuilder rexBuilder = context.getRexBuilder();
    List<RexNode> given = new ArrayList<>();
    List<RexNode> converted = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Operand operand = operands.get(i);
      given.add(
          operand.isUnit()
              ? rexBuilder.makeFlag(DateUnits.of(call.<SqlNode>operand(i)).orElseThrow())
              : context.convertExpression(call.operand(i)));
      converted.add(operand.convert(given.get(i), rexBuilder));
    }
    RelDataType type = context.getValidator().getValidatedNodeTypeIfKnown(call);
    if (type == null) {
      type = rexBuilder.deriveReturnType(this, given);
    } else if (given.stream().anyMatch(argument -> argument.getType().isNullable())) {
      type = context.getTypeFactory().createTypeWithNullability(type, true);
    }
    return given.stream().anyMatch(argument -> RexUtil.isNullLiteral(argument, false))
        ? rexBuilder.makeNullLiteral(type)
        : rexBuilder.makeCall(type, this, converted);
  }

  /** The value for a literal that is the only argument; empty if the call fails. */
  Optional<Object> evaluate(RexLiteral argument) {
    try {
      Class<?> form = Primitives.wrap(method.getParameterTypes()[0]);
      return Optional.ofNullable(method.invoke(null, argument.getValueAs(form)));
    } catch (ReflectiveOperationException e) {
      // It fails again if a row needs it, and perhaps none does.
      return Optional.empty();
    }
  }

  private record Code(Method method, boolean swapped) implements ImplementableFunction {
    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public CallImplementor getImplementor() {
      return RexImpTable.createImplementor(
          (translator, call, arguments) ->
              narrowed(call(swapped ? Lists.reverse(arguments) : arguments), call.getType()),
          NullPolicy.STRICT,
          false);
    }

    /** Calcite would let a {@code long} wrap around to fit a narrower type. */
    private static Expression narrowed(Expression value, RelDataType type) {
      if (value.getType() != long.class) {
        return value;
      }
      return switch (type.getSqlTypeName()) {
        case TINYINT -> Expressions.call(SignedBytes.class, "checkedCast", value);
        case SMALLINT -> Expressions.call(Shorts.class, "checkedCast", value);
        case INTEGER -> Expressions.call(Math.class, "toIntExact", value);
        default -> value;
      };
    }

    private Expression call(List<Expression> arguments) {
      Class<?>[] forms = method.getParameterTypes();
      return Expressions.call(
          method,
          IntStream.range(0, forms.length)
              .mapToObj(i -> EnumUtils.convert(arguments.get(i), forms[i]))
              .toList());
    }
  }
}
