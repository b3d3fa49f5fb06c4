package org.vicinity.adapter.spatial;

import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.Multimap;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.SpatialTypeFunctions;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.impl.ReflectiveFunctionBase;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;

/** The scalar spatial functions: ours, and Calcite's for each name and arity that we lack. */
public final class SpatialLibrary {
  /** The classes that hold ours. */
  public static final List<Class<?>> OWNERS =
      List.of(
          SpatialFunctions.class,
          GeometryFormats.class,
          GeometryParts.class,
          GeometryBuilders.class,
          GeometryMeasures.class);

  /** Calcite's reader of GML follows external entities, to any file or URL. */
  private static final String UNSAFE = "ST_GeomFromGML";

  private SpatialLibrary() {}

  /** In an order that is the same on every JVM. */
  public static List<Method> methods() {
    List<Method> all = new ArrayList<>();
    OWNERS.forEach(owner -> all.addAll(methodsOf(owner)));
    Set<String> ours = all.stream().map(SpatialLibrary::signature).collect(Collectors.toSet());
    methodsOf(SpatialTypeFunctions.class).stream()
        .filter(method -> !ours.contains(signature(method)))
        .forEach(all::add);
    return all;
  }

  public static List<Method> methodsOf(Class<?> owner) {
    return Arrays.stream(owner.getMethods())
        .filter(method -> method.getName().startsWith("ST_"))
        .sorted(Comparator.comparing(Method::toString))
        .toList();
  }

  private static String signature(Method method) {
    return method.getName() + "/" + method.getParameterCount();
  }

  /**
   * For a schema. Each is there in capitals too, which is how Calcite reads a bare name by default.
   */
  public static Multimap<String, Function> functions() {
    ImmutableMultimap.Builder<String, Function> all = ImmutableMultimap.builder();
    for (Method method : methods()) {
      String name = method.getName();
      if (!name.equals(UNSAFE)) {
        Function function = new ConvertingFunction(method);
        Set.copyOf(List.of(name, name.toUpperCase(Locale.ROOT)))
            .forEach(spelling -> all.put(spelling, function));
      }
    }
    return all.build();
  }

  /** The operator that calls a method from a plan. Whoever makes the call gives it its type. */
  public static SqlOperator operator(Method method) {
    Function function = new ConvertingFunction(method);
    return new SqlUserDefinedFunction(
        new SqlIdentifier(method.getName().toUpperCase(Locale.ROOT), SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        call -> typeOf(method.getReturnType(), call.getTypeFactory()),
        null,
        null,
        function);
  }

  /** The SQL type of a method's parameter or result. */
  public static RelDataType typeOf(Class<?> type, RelDataTypeFactory types) {
    return JavaTypeFactoryImpl.toSql(types, types.createJavaType(type));
  }

  /** The method behind a call of a spatial function, ours or Calcite's. */
  public static Optional<Method> methodOf(RexNode expression) {
    return expression instanceof RexCall call
            && call.getOperator() instanceof SqlUserDefinedFunction operator
            && operator.getFunction() instanceof ReflectiveFunctionBase function
            && (function instanceof ConvertingFunction || !isOurs(function.method))
        ? Optional.of(function.method)
        : Optional.empty();
  }

  /** Of a method that {@link #methodOf} has given. */
  public static boolean isOurs(Method method) {
    return method.getDeclaringClass() != SpatialTypeFunctions.class;
  }
}
