package org.vicinity.adapter.function;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.index.Ids;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.storage.Column;
import org.vicinity.udf.table.ColumnFinder;
import org.vicinity.udf.table.Messages;

/** Finds the columns that a call names or implies, and remembers them in the order asked. */
final class ColumnChooser {
  private final ColumnFinder finder;
  private final List<Column> columns;
  private final OptionalInt primaryKey;
  private final List<Integer> reads = new ArrayList<>();
  private final Map<String, String> choices = new LinkedHashMap<>();

  ColumnChooser(FunctionCall call, Parameter table) {
    this.columns = call.table(table).columns();
    this.primaryKey = call.table(table).primaryKey();
    Map<String, String> named = new HashMap<>();
    for (Parameter option : call.constants().keySet()) {
      if (option.kind() == Parameter.Kind.COLUMN) {
        named.put(option.name(), requireNonNull(call.constant(option, String.class)));
      }
    }
    this.finder = new ColumnFinder(columns.stream().map(Column::name).toList(), named);
  }

  ColumnFinder finder() {
    return finder;
  }

  boolean isGeometry(int index) {
    return columns.get(index).type() == SqlTypeName.GEOMETRY;
  }

  boolean readsGeography() {
    return reads.stream().anyMatch(index -> SpatialType.of(columns.get(index)).geography());
  }

  OptionalInt primaryKey() {
    return primaryKey;
  }

  /** Makes a column the next one that the operator reads, if its type is among those accepted. */
  Column read(String option, int index, Predicate<SqlTypeName> accepts, String expected) {
    Column column = columns.get(index);
    if (!accepts.test(column.type())) {
      throw Messages.wrongType(option, expected, column.name(), Conversion.typeName(column));
    }
    reads.add(index);
    choices.put(option, column.name());
    return column;
  }

  Column readNumbers(String option, int index) {
    return read(option, index, SqlTypeName.NUMERIC_TYPES::contains, "numbers");
  }

  Column readGeometries(String option, int index) {
    return read(
        option,
        index,
        type -> type == SqlTypeName.GEOMETRY || SqlTypeName.CHAR_TYPES.contains(type),
        "points or WKT");
  }

  Column readIds(Parameter option, int index) {
    return read(option.name(), index, Ids::accepts, "whole numbers or text");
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
}
