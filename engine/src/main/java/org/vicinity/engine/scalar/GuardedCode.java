package org.vicinity.engine.scalar;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.linq4j.tree.BlockStatement;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.MethodCallExpression;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.linq4j.tree.Types;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.InstanceConstants;

/** Reroutes generated code's calls to the function library through {@link ScalarGuards}. */
public final class GuardedCode extends InstanceConstants {
  private static final Method CALL =
      Types.lookupMethod(ScalarGuards.class, "call", int.class, Object.class, Object[].class);

  private GuardedCode() {}

  public static BlockStatement of(BlockStatement code) {
    return code.accept(new FloatComparisons()).accept(new GuardedCode());
  }

  @Override
  public Expression visit(
      MethodCallExpression call, @Nullable Expression target, List<Expression> arguments) {
    if (!ScalarGuards.covers(call.method)) {
      return super.visit(call, target, arguments);
    }
    Method method = overload(call.method, Types.toClassArray(arguments));
    Expression result =
        Expressions.call(
            CALL,
            Expressions.constant(ScalarGuards.numberOf(method)),
            target == null ? Expressions.constant(null) : target,
            Expressions.newArrayInit(Object.class, packed(method, arguments)));
    Primitive primitive = Primitive.of(method.getReturnType());
    return primitive == null
        ? Expressions.convert_(result, method.getReturnType())
        : Expressions.unbox(Expressions.convert_(result, primitive.getBoxClass()), primitive);
  }

  /** Calcite often names any one overload, and leaves the choice to the Java compiler. */
  private static Method overload(Method named, Class<?>[] given) {
    List<Method> fitting =
        Arrays.stream(named.getDeclaringClass().getMethods())
            .filter(method -> method.getName().equals(named.getName()))
            .filter(
                method ->
                    Types.allAssignable(method.isVarArgs(), method.getParameterTypes(), given))
            .toList();
    return fitting.stream()
        .filter(method -> Arrays.equals(method.getParameterTypes(), given))
        .findFirst()
        .orElse(fitting.isEmpty() || fitting.contains(named) ? named : fitting.get(0));
  }

  /** One argument for each parameter: variable arguments go into an array. */
  private static List<Expression> packed(Method method, List<Expression> arguments) {
    if (!method.isVarArgs()) {
      return arguments;
    }
    int last = method.getParameterCount() - 1;
    Class<?> array = method.getParameterTypes()[last];
    List<Expression> rest = arguments.subList(last, arguments.size());
    // An array that Calcite has packed may claim one dimension too many, so any array counts.
    if (rest.size() == 1 && Types.toClass(rest.get(0).getType()).isArray()) {
      return arguments;
    }
    List<Expression> packed = new ArrayList<>(arguments.subList(0, last));
    packed.add(Expressions.newArrayInit(array.getComponentType(), rest));
    return packed;
  }
}
