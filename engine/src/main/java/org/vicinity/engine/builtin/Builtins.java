package org.vicinity.engine.builtin;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableListMultimap;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.engine.builtin.Operand.Fit;

/** All {@link Builtin} functions. A call that none of them fits is left to Calcite. */
public final class Builtins {
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/");

  private static final ImmutableListMultimap<String, BuiltinFunction> BY_NAME =
      declaredIn(
          Age.class,
          Casts.class,
          DateArithmetic.class,
          DateFunctions.class,
          IntervalText.class,
          NumberFunctions.class,
          RegexFunctions.class,
          TextFunctions.class);

  private Builtins() {}

  private static ImmutableListMultimap<String, BuiltinFunction> declaredIn(Class<?>... owners) {
    ImmutableListMultimap.Builder<String, BuiltinFunction> all = ImmutableListMultimap.builder();
    for (Class<?> owner : owners) {
      for (Method method : owner.getMethods()) {
        Builtin builtin = method.getAnnotation(Builtin.class);
        for (String name : builtin == null ? new String[0] : builtin.name()) {
          all.put(name, new BuiltinFunction(name, method, false));
          if (builtin.commutes()) {
            all.put(name, new BuiltinFunction(name, method, true));
          }
        }
      }
    }
    return all.orderKeysBy(Comparator.naturalOrder())
        .orderValuesBy(
            Comparator.comparing(
                BuiltinFunction::operands,
                Comparators.lexicographical(Comparator.<Operand>naturalOrder())))
        .build();
  }

  public static List<BuiltinFunction> all() {
    return BY_NAME.values().asList();
  }

  /** Whether the call is to a function, not an operator, that has overloads here. */
  public static boolean hasFunction(SqlCall call) {
    return !ARITHMETIC.contains(nameOf(call)) && !overloads(call).isEmpty();
  }

  private static String nameOf(SqlCall call) {
    return call.getOperator().getName().toUpperCase(Locale.ROOT);
  }

  private static List<BuiltinFunction> overloads(SqlCall call) {
    return BY_NAME.get(nameOf(call)).stream()
        .filter(function -> function.operands().size() == call.operandCount())
        .toList();
  }

  /** The overload that the call's arguments fit best. */
  public static Optional<BuiltinFunction> resolve(
      SqlCall call, Function<SqlNode, RelDataType> typeOf) {
    List<BuiltinFunction> overloads = overloads(call);
    if (overloads.isEmpty()) {
      return Optional.empty();
    }
    List<RelDataType> types = call.getOperandList().stream().map(typeOf).toList();
    boolean isArithmetic = ARITHMETIC.contains(nameOf(call));
    if (isArithmetic
        && types.stream()
            .noneMatch(type -> SqlTypeUtil.isDatetime(type) || SqlTypeUtil.isInterval(type))) {
      return Optional.empty();
    }
    BuiltinFunction best = null;
    int least = (isArithmetic ? Fit.FORCED : Fit.NONE).cost;
    for (BuiltinFunction overload : overloads) {
      int cost = 0;
      for (int i = 0; i < types.size(); i++) {
        cost += overload.operands().get(i).fit(call.operand(i), types.get(i)).cost;
      }
      if (cost < least) {
        least = cost;
        best = overload;
      }
    }
    if (best != null && best.operands().get(0).isUnit()) {
      DateUnits.require(call);
    }
    return Optional.ofNullable(best);
  }

  /** The first overload of a name. */
  static BuiltinFunction named(String name) {
    return BY_NAME.get(name).get(0);
  }

  /** A call of the function so {@linkplain #named named}; for a literal, its value. */
  static RexNode call(String name, RexNode argument, RexBuilder rexBuilder) {
    BuiltinFunction function = named(name);
    RexNode call = rexBuilder.makeCall(function, argument);
    return argument instanceof RexLiteral literal && !literal.isNull()
        ? function
            .evaluate(literal)
            .map(value -> rexBuilder.makeLiteral(value, call.getType(), true))
            .orElse(call)
        : call;
  }
}
