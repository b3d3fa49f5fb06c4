package org.vicinity.adapter.spatial;

import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.Multimap;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.SpatialTypeFunctions;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.impl.ReflectiveFunctionBase;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;

/** The scalar spatial functions: {@link SpatialFunctions}, and Calcite's for all other names. */
public final class SpatialLibrary {
  /** Calcite's reader of GML follows external entities, to any file or URL. */
  private static final String UNSAFE = "ST_GeomFromGML";

  private SpatialLibrary() {}

  /**
   * For a schema. Each is there in capitals too, which is how Calcite reads a bare name by default.
   */
  public static Multimap<String, Function> functions() {
    ImmutableMultimap.Builder<String, Function> all = ImmutableMultimap.builder();
    Multimap<String, Function> ours = ScalarFunctionImpl.functions(SpatialFunctions.class);
    ours.forEach(
        (name, function) ->
            add(name, new ConvertingFunction(((ScalarFunctionImpl) function).method), all));
    ScalarFunctionImpl.functions(SpatialTypeFunctions.class)
        .forEach(
            (name, function) -> {
              if (!ours.containsKey(name) && !name.equals(UNSAFE)) {
                Method method = ((ScalarFunctionImpl) function).method;
                boolean takesDouble = List.of(method.getParameterTypes()).contains(double.class);
                add(name, takesDouble ? new ConvertingFunction(method) : function, all);
              }
            });
    return all.build();
  }

  private static void add(
      String name, Function function, ImmutableMultimap.Builder<String, Function> all) {
    if (name.startsWith("ST_")) {
      Set.copyOf(List.of(name, name.toUpperCase(Locale.ROOT)))
          .forEach(spelling -> all.put(spelling, function));
    }
  }

  /** The method behind a call of a spatial function, ours or Calcite's. */
  public static Optional<Method> methodOf(RexNode expression) {
    return expression instanceof RexCall call
            && call.getOperator() instanceof SqlUserDefinedFunction operator
            && operator.getFunction() instanceof ReflectiveFunctionBase function
            && (isOurs(function.method)
                || function.method.getDeclaringClass() == SpatialTypeFunctions.class)
        ? Optional.of(function.method)
        : Optional.empty();
  }

  public static boolean isOurs(Method method) {
    return method.getDeclaringClass() == SpatialFunctions.class;
  }
}
