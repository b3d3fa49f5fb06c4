package org.vicinity.adapter.function;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * How a table function is called, and what it returns.
 *
 * @param positional the arguments that may be given by position, in order
 * @param options the arguments that go by name only
 * @param example a whole query
 */
public record Signature(
    String name,
    List<Parameter> positional,
    List<Parameter> options,
    List<ResultColumn> result,
    String description,
    String example) {
  /** A result column; with no type of its own, it holds ids and takes the input's type. */
  public record ResultColumn(String name, @Nullable SqlTypeName type) {}

  static ResultColumn column(String name, SqlTypeName type) {
    return new ResultColumn(name, type);
  }

  static ResultColumn idColumn(String name) {
    return new ResultColumn(name, null);
  }

  public List<Parameter> parameters() {
    return Stream.concat(positional.stream(), options.stream()).toList();
  }

  public Optional<Parameter> parameter(String parameterName) {
    return parameters().stream().filter(p -> p.name().equalsIgnoreCase(parameterName)).findFirst();
  }

  /** Such as {@code TOP_K_TRIANGLES(data, k [, radius])}. */
  public String usage() {
    StringBuilder text = new StringBuilder(name).append('(').append(positional.get(0).name());
    for (Parameter parameter : positional.subList(1, positional.size())) {
      text.append((parameter.isRequired() ? ", %s" : " [, %s]").formatted(parameter.name()));
    }
    return text.append(')').toString();
  }

  /** The error for a call that is written wrongly. */
  public VicinityException refusal(String problem) {
    return new VicinityException(SqlState.BAD_ARGUMENT, name + " " + problem);
  }

  public VicinityException missing(Parameter parameter) {
    return refusal("needs the argument %s. Call it as %s".formatted(parameter.name(), usage()));
  }

  public VicinityException needsLiteral(Parameter parameter) {
    return refusal(
        "needs a literal for the argument %s, which decides its columns"
            .formatted(parameter.name()));
  }

  List<Column> resultColumns(Column id) {
    return result.stream()
        .map(
            column ->
                column.type == null
                    ? new Column(column.name, id.type(), id.precision(), id.scale(), false, null)
                    : Columns.of(column.name, column.type, false))
        .toList();
  }
}
