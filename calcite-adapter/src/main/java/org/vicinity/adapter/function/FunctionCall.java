package org.vicinity.adapter.function;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.storage.Column;

/**
 * What is known of a call while it is planned.
 *
 * @param given the arguments that the call has
 * @param perhapsGiven those that it may have: stock Calcite first shows a function only literals
 * @param tables the shape of each table argument
 * @param constants the external value of each constant argument that is not NULL
 */
public record FunctionCall(
    Set<Parameter> given,
    Set<Parameter> perhapsGiven,
    Map<Parameter, TableShape> tables,
    Map<Parameter, Object> constants,
    FileAccess files,
    Control control) {
  /** A table argument's columns, and the one that is its primary key, if any. */
  public record TableShape(List<Column> columns, OptionalInt primaryKey) {}

  boolean mayHave(Parameter parameter) {
    return given.contains(parameter) || perhapsGiven.contains(parameter);
  }

  TableShape table(Parameter parameter) {
    return requireNonNull(tables.get(parameter));
  }

  <T> @Nullable T constant(Parameter parameter, Class<T> type) {
    Object value = constants.get(parameter);
    return value == null ? null : type.cast(parameter.check(value));
  }
}
