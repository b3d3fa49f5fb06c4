package org.vicinity.adapter.rel;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.runtime.Execution;

/**
 * A bound on an argument of a table function, which follows from the query around the call. The
 * filter or LIMIT that it comes from stays in place, so a bound only has to be safe, not exact.
 *
 * @param description how EXPLAIN shows the bound
 * @param bound its value, given the values of {@code operands} as parameters; empty for no bound
 */
public record Narrowing(
    Parameter parameter,
    String description,
    List<RexNode> operands,
    Function<Execution, OptionalDouble> bound) {

  /** A bound on the number of rows. */
  public static Narrowing ofLimit(
      Parameter parameter, String description, List<RexNode> operands, RowLimit limit) {
    return new Narrowing(
        parameter,
        description,
        operands,
        execution -> limit.count(execution).stream().asDoubleStream().findAny());
  }

  /** The one bound from below is on a share; all others are from above. */
  private boolean isFromBelow() {
    return parameter.kind() == Parameter.Kind.NUMBER;
  }

  String label() {
    return parameter.name() + (isFromBelow() ? "_at_least" : "_at_most");
  }

  /**
   * The tighter of an argument and the bound. An argument that the function will refuse stays as it
   * is, and one that it accepts stays acceptable.
   */
  @Nullable Object tighten(@Nullable Object argument, Execution execution) {
    double limit = bound.apply(execution).orElse(Double.NaN);
    if (Double.isNaN(limit)) {
      return argument;
    }
    if (isFromBelow()) {
      return argument instanceof Number share
              && share.doubleValue() > 0
              && share.doubleValue() < Math.min(1, limit)
          ? (Object) Math.min(1, limit)
          : argument;
    }
    double most = Math.max((double) parameter.minimum(), limit);
    boolean isLooser =
        argument instanceof Number given
            ? given.doubleValue() > most
            : argument == null && !parameter.isRequired();
    if (!isLooser) {
      return argument;
    }
    return parameter.kind() == Parameter.Kind.WHOLE_NUMBER ? (Object) (long) most : (Object) most;
  }

  Narrowing replaceOperands(UnaryOperator<RexNode> replacer) {
    return new Narrowing(parameter, description, operands.stream().map(replacer).toList(), bound);
  }
}
