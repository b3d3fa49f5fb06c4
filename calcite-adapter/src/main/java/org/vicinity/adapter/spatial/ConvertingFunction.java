package org.vicinity.adapter.spatial;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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
import org.locationtech.jts.geom.Geometry;

/**
 * A static method as a function that is NULL for any NULL argument, and minds {@link Srids}. Unlike
 * Calcite's own wrapper, it can pass a decimal, such as the literal 0.01, where the method wants a
 * double.
 */
final class ConvertingFunction extends ReflectiveFunctionBase
    implements ScalarFunction, ImplementableFunction {
  /** The functions whose result may have another SRID than their argument. */
  private static final Set<String> SETTING_SRID =
      Set.of("ST_SetSRID", "ST_Transform", "asGeography", "asDeclared");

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
        (translator, call, operands) ->
            method.getReturnType() == Geometry.class
                ? ConstantGeometry.once(call, call(operands), translator)
                : call(operands),
        NullPolicy.STRICT,
        false);
  }

  private Expression call(List<Expression> operands) {
    Class<?>[] types = method.getParameterTypes();
    List<Expression> arguments = new ArrayList<>();
    Expression srid = null;
    int geometries = 0;
    for (int i = 0; i < types.length; i++) {
      Expression argument = EnumUtils.convert(operands.get(i), types[i]);
      arguments.add(argument);
      if (types[i] == Geometry.class) {
        geometries++;
        srid =
            srid == null
                ? Expressions.call(argument, "getSRID")
                : Expressions.call(
                    Srids.class, "shared", Expressions.constant(method.getName()), srid, argument);
      }
    }
    if (srid != null
        && method.getReturnType() == Geometry.class
        && !SETTING_SRID.contains(method.getName())) {
      return Expressions.call(Srids.class, "given", srid, Expressions.call(method, arguments));
    }
    if (geometries > 1) {
      arguments.set(0, Expressions.call(Srids.class, "after", srid, arguments.get(0)));
    }
    return Expressions.call(method, arguments);
  }
}
