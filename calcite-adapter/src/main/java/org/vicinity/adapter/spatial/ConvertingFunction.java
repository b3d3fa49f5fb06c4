package org.vicinity.adapter.spatial;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.schema.ScalarFunction;
import org.apache.calcite.schema.impl.ReflectiveFunctionBase;

/**
 * A static method as a function that is NULL for any NULL argument. Unlike Calcite's own wrapper,
 * it can pass a decimal, such as the literal 0.01, where the method wants a double.
 */
final class ConvertingFunction extends ReflectiveFunctionBase
    implements ScalarFunction, ImplementableFunction {
  ConvertingFunction(Method method) {
    super(method);
  }

  @Override
  public RelDataType getReturnType(RelDataTypeFactory types) {
    return types.createTypeWithNullability(types.createJavaType(method.getReturnType()), true);
  }

  @Override
  public CallImplementor getImplementor() {
    return RexImpTable.createImplementor(
        (translator, call, operands) -> call(operands), NullPolicy.STRICT, false);
  }

  private Expression call(List<Expression> operands) {
    return Expressions.call(
        method,
        IntStream.range(0, operands.size())
            .mapToObj(i -> EnumUtils.convert(operands.get(i), method.getParameterTypes()[i]))
            .toList());
  }
}
