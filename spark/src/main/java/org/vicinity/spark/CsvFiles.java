package org.vicinity.spark;

import static org.apache.spark.sql.functions.bool_and;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.table.FormulaGuard;

/** Reads and writes CSV as RFC 4180 has it, so that no text changes on the way. */
final class CsvFiles {
  // A leading zero marks a code, and a whole number too long for a long would lose digits.
  private static final String WHOLE = "^ *(0|-?[1-9][0-9]{0,18}) *\\z";
  private static final String FRACTION =
      "^ *[-+]?((0|[1-9][0-9]*)?\\.[0-9]+([eE][-+]?[0-9]+)?|(0|[1-9][0-9]*)(\\.|\\.?[eE][-+]?[0-9]+)|0|NaN|Infinity) *\\z";

  private CsvFiles() {}

  /**
   * Reads files that have a header. A column is of numbers only if all its values are, where
   * Spark's own guess would read the code 007 as 7.
   *
   * @param textColumns the columns that stay text whatever they hold
   * @param options for Spark's reader, which override ours
   */
  static Dataset<Row> read(
      SparkSession session, String path, List<String> textColumns, Map<String, String> options) {
    Dataset<Row> file =
        session
            .read()
            .option("header", true)
            .option("escape", "\"")
            .option("enforceSchema", false)
            .option("mode", "FAILFAST")
            .options(options)
            .csv(path);
    String[] names = file.columns();
    if (names.length == 0) {
      throw new VicinityException(SqlState.BAD_FILE_FORMAT, "The file " + path + " is empty");
    }
    Dataset<Row> table = TableColumns.byPosition(file);
    List<Column> tests = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      Column value = TableColumns.at(i).cast(DataTypes.StringType);
      Column whole = value.rlike(WHOLE).and(value.try_cast(DataTypes.LongType).isNotNull());
      tests.add(bool_and(value.isNull().or(whole)));
      tests.add(bool_and(value.isNull().or(whole).or(value.rlike(FRACTION))));
    }
    Row passed = table.select(tests.toArray(Column[]::new)).first();
    Column[] typed = new Column[names.length];
    for (int i = 0; i < names.length; i++) {
      DataType type = DataTypes.StringType;
      if (textColumns.stream().noneMatch(names[i]::equalsIgnoreCase) && holds(passed, 2 * i + 1)) {
        type = holds(passed, 2 * i) ? DataTypes.LongType : DataTypes.DoubleType;
      }
      typed[i] = TableColumns.at(i).cast(type).as(names[i]);
    }
    return table.select(typed);
  }

  /** A test of all rows is NULL if there are none. */
  private static boolean holds(Row tests, int position) {
    return tests.isNullAt(position) || tests.getBoolean(position);
  }

  /**
   * A writer of files with a header.
   *
   * @param guardFormulas whether to put an apostrophe before text that a spreadsheet would run
   */
  static DataFrameWriter<Row> writer(Dataset<Row> result, boolean guardFormulas) {
    Dataset<Row> guarded = result;
    for (StructField field : result.schema().fields()) {
      if (guardFormulas && TableColumns.isText(field.dataType())) {
        Column text = col(field.name());
        Column isFormula = text.rlike(FormulaGuard.REGEX);
        guarded =
            guarded.withColumn(
                field.name(),
                when(isFormula, concat(lit(FormulaGuard.PREFIX), text)).otherwise(text));
      }
    }
    return guarded
        .write()
        .format("csv")
        .option("header", true)
        .option("escape", "\"")
        .option("ignoreLeadingWhiteSpace", false)
        .option("ignoreTrailingWhiteSpace", false);
  }
}
