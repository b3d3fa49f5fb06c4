package org.vicinity.adapter.function;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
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

  /** What has been worked out from the indexes, for any number of searches in them. */
  private final Map<String, Object> settled;

  public Invocation(Execution execution) {
    this(execution, new ConcurrentHashMap<>(4));
  }

  private Invocation(Execution execution, Map<String, Object> settled) {
    this.execution = execution;
    this.settled = settled;
  }

  /**
   * A call that shares this one's indexes, so only arguments that {@link Parameter#leavesIndex} may
   * be bound anew. Once any such call has given a row, each may run on a thread of its own.
   */
  public Invocation copy() {
    Invocation copy = new Invocation(execution, settled);
    copy.inputs.putAll(inputs);
    copy.values.putAll(values);
    return copy;
  }

  public void bindTable(Parameter parameter, BoundSource input) {
    inputs.put(parameter.name(), input);
  }

  /** Checks and sets an argument's external value. A NULL option counts as left out. */
  public void bindValue(Parameter parameter, @Nullable Object value) {
    if (value != null) {
      values.put(parameter.name(), parameter.check(value));
    } else {
      values.remove(parameter.name());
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

  /** The constant that the argument names, in any case. It then stands in for its name. */
  <E extends Enum<E>> E choice(Parameter parameter, E whenLeftOut) {
    Class<E> type = whenLeftOut.getDeclaringClass();
    if (values.get(parameter.name()) instanceof String name) {
      values.put(parameter.name(), Messages.choice(parameter.name(), name, type));
    }
    return type.cast(values.getOrDefault(parameter.name(), whenLeftOut));
  }

  BoundSource input(Parameter table) {
    return requireNonNull(inputs.get(table.name()));
  }

  @SuppressWarnings("unchecked") // One table argument has one recipe.
  <I extends LiveIndex> I index(Parameter table, IndexRecipe<I> recipe) {
    if (settled.get(table.name()) instanceof Supplier<?> known) {
      return (I) known.get();
    }
    I index = input(table).index(recipe, execution);
    settled.put(table.name(), input(table).lastIndex(execution));
    return index;
  }

  /** Does some work for the first of the calls that share their indexes. */
  @SuppressWarnings("unchecked") // One name has one kind of work.
  <T> T once(String name, Supplier<T> work) {
    Object result = settled.get(name);
    if (result == null) {
      result = work.get();
      settled.put(name, result);
    }
    return (T) result;
  }
}
