package org.vicinity.adapter.function;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.input.Ids;
import org.vicinity.adapter.runtime.Conversion;
import org.vicinity.adapter.runtime.Values;
import org.vicinity.adapter.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Finds the columns that a call names or implies, and remembers them in the order asked. */
final class ColumnChooser {
  private final Call call;
  private final List<Column> columns;
  private final OptionalInt primaryKey;
  private final List<Integer> reads = new ArrayList<>();
  private final Map<String, String> choices = new LinkedHashMap<>();

  ColumnChooser(Call call, Parameter table) {
    this.call = call;
    this.columns = call.table(table).columns();
    this.primaryKey = call.table(table).primaryKey();
  }

  boolean isNamed(Parameter option) {
    return call.constants().containsKey(option);
  }

  /** The column that the option names, or else the only one with one of the usual names. */
  OptionalInt find(Parameter option, List<String> usualNames) {
    String name = call.constant(option, String.class);
    if (name == null) {
      return only(option, column -> isOneOf(column, usualNames));
    }
    OptionalInt exact = only(option, column -> column.name().equals(name));
    OptionalInt found =
        exact.isPresent() ? exact : only(option, column -> column.name().equalsIgnoreCase(name));
    if (found.isEmpty()) {
      throw refusal(
          "Option %s names the column %s, which does not exist"
              .formatted(option.name(), Values.show(name)),
          option);
    }
    return found;
  }

  int require(Parameter option, List<String> usualNames) {
    return find(option, usualNames)
        .orElseThrow(
            () -> refusal("No column is named " + String.join(" or ", usualNames), option));
  }

  /** The only column that passes a test; more than one is an error. */
  OptionalInt only(Parameter option, Predicate<Column> test) {
    int[] found =
        IntStream.range(0, columns.size()).filter(i -> test.test(columns.get(i))).toArray();
    if (found.length > 1) {
      String names =
          Arrays.stream(found).mapToObj(i -> columns.get(i).name()).collect(joining(" or "));
      throw refusal(
          "The %s column is ambiguous: it could be %s".formatted(option.name(), names), option);
    }
    return Arrays.stream(found).findFirst();
  }

  boolean hasAny(List<String> names) {
    return columns.stream().anyMatch(column -> isOneOf(column, names));
  }

  private static boolean isOneOf(Column column, List<String> names) {
    return names.stream().anyMatch(column.name()::equalsIgnoreCase);
  }

  OptionalInt primaryKey() {
    return primaryKey;
  }

  int columnCount() {
    return columns.size();
  }

  /** Makes a column the next one that the operator reads, if its type is among those accepted. */
  Column read(Parameter option, int index, Predicate<SqlTypeName> accepts, String expected) {
    Column column = columns.get(index);
    if (!accepts.test(column.type())) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "The %s column must hold %s, but %s is %s. Cast it, or choose another with %s => 'name'"
              .formatted(
                  option.name(),
                  expected,
                  column.name(),
                  Conversion.typeName(column),
                  option.name()));
    }
    reads.add(index);
    note(option, column.name());
    return column;
  }

  Column readNumbers(Parameter option, int index) {
    return read(option, index, SqlTypeName.NUMERIC_TYPES::contains, "numbers");
  }

  Column readIds(Parameter option, int index) {
    return read(option, index, Ids::accepts, "whole numbers or text");
  }

  /** Records a choice for EXPLAIN. */
  void note(Parameter option, String choice) {
    choices.put(option.name(), choice);
  }

  List<Integer> reads() {
    return List.copyOf(reads);
  }

  Map<String, String> choices() {
    return choices;
  }

  VicinityException refusal(String problem, Parameter... options) {
    String advice =
        Arrays.stream(options).map(option -> option.name() + " => 'name'").collect(joining(", "));
    return refusal(problem, advice);
  }

  VicinityException refusal(String problem, String advice) {
    String names = columns.stream().map(Column::name).collect(joining(", "));
    return new VicinityException(
        SqlState.UNKNOWN_COLUMN,
        "%s. The table's columns are: %s. Choose with %s".formatted(problem, names, advice));
  }
}
