package org.vicinity.spark;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.vicinity.udf.table.ColumnFinder;
import org.vicinity.udf.table.Messages;

/**
 * Collects the columns that an operator reads from a table, each cast to a double, a long or text.
 * It goes by position, so names may repeat or hold dots.
 */
final class TableColumns {
  private static final Set<DataType> INTEGERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private final Dataset<Row> table;
  private final ColumnFinder finder;
  private final List<Column> reads = new ArrayList<>();

  TableColumns(Dataset<Row> table, Map<String, String> named) {
    this.table = table;
    this.finder = new ColumnFinder(List.of(table.columns()), named);
  }

  static boolean isText(DataType type) {
    return type instanceof StringType;
  }

  /** Whether a long holds every value of the type. */
  static boolean isWhole(DataType type) {
    return INTEGERS.contains(type)
        || (type instanceof DecimalType decimal
            && decimal.scale() == 0
            && decimal.precision() <= 18);
  }

  /** The type in which operators hold ids of this type. */
  static DataType carrier(DataType idType) {
    return isText(idType) ? DataTypes.StringType : DataTypes.LongType;
  }

  /** The table with its columns renamed for {@link #at}. */
  static Dataset<Row> byPosition(Dataset<Row> table) {
    return table.toDF(
        IntStream.range(0, table.columns().length).mapToObj(i -> "c" + i).toArray(String[]::new));
  }

  static Column at(int position) {
    return col("c" + position);
  }

  ColumnFinder finder() {
    return finder;
  }

  StructField field(int position) {
    return table.schema().apply(position);
  }

  void readNumbers(String option, int position) {
    require(option, position, NumericType.class::isInstance, "numbers");
    read(position, DataTypes.DoubleType);
  }

  void readWkt(String option, int position) {
    require(option, position, TableColumns::isText, "WKT");
    read(position, DataTypes.StringType);
  }

  /** Returns the column's own type. */
  DataType readIds(String option, int position) {
    require(option, position, type -> isWhole(type) || isText(type), "whole numbers or text");
    DataType type = field(position).dataType();
    read(position, carrier(type));
    return type;
  }

  void read(int position, DataType as) {
    reads.add(at(position).cast(as).as("read" + reads.size()));
  }

  /** The columns that were read, in that order. */
  Dataset<Row> rows() {
    return byPosition(table).select(reads.toArray(Column[]::new));
  }

  private void require(String option, int position, Predicate<DataType> accepts, String expected) {
    StructField field = field(position);
    if (!accepts.test(field.dataType())) {
      throw Messages.wrongType(option, expected, field.name(), field.dataType().sql());
    }
  }
}
