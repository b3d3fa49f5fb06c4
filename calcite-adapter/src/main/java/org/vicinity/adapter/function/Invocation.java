package org.vicinity.adapter.function;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.cache.IndexRecipe;
import org.vicinity.adapter.cache.LiveIndex;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.udf.Budget;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.table.Messages;

/** One run of a function: the values of its arguments, and the way to its indexes. */
public final class Invocation {
  private final Execution execution;
  private final Map<String, BoundSource> inputs = new HashMap<>();
  private final Map<String, Object> values = new HashMap<>();

  public Invocation(Execution execution) {
    this.execution = execution;
  }

  public void bindTable(Parameter parameter, BoundSource input) {
    inputs.put(parameter.name(), input);
  }

  /** Checks and sets an argument's external value. A NULL option counts as left out. */
  public void bindValue(Parameter parameter, @Nullable Object value) {
    if (value != null) {
      values.put(parameter.name(), parameter.check(value));
    }
  }

  Execution execution() {
    return execution;
  }

  Budget budget() {
    return execution.budget();
  }

  void warn(String message) {
    execution.control().warn(message);
  }

  boolean has(Parameter parameter) {
    return values.containsKey(parameter.name()) || inputs.containsKey(parameter.name());
  }

  Object value(Parameter parameter) {
    Object value = values.get(parameter.name());
    if (value == null) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "Argument " + parameter.name() + " must not be NULL");
    }
    return value;
  }

  long whole(Parameter parameter) {
    return (Long) value(parameter);
  }

  double number(Parameter parameter) {
    return (Double) value(parameter);
  }

  /** An upper bound, which is infinite if left out. */
  double limit(Parameter parameter) {
    return has(parameter) ? number(parameter) : Double.POSITIVE_INFINITY;
  }

  boolean flag(Parameter parameter, boolean whenLeftOut) {
    return has(parameter) ? (Boolean) value(parameter) : whenLeftOut;
  }

  /** The constant that the argument names, in any case. */
  <E extends Enum<E>> E choice(Parameter parameter, E whenLeftOut) {
    return has(parameter)
        ? Messages.choice(
            parameter.name(), (String) value(parameter), whenLeftOut.getDeclaringClass())
        : whenLeftOut;
  }

  BoundSource input(Parameter table) {
    return requireNonNull(inputs.get(table.name()));
  }

  <I extends LiveIndex> I index(Parameter table, IndexRecipe<I> recipe) {
    return input(table).index(recipe, execution);
  }
}
