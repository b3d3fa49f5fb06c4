package org.vicinity.cli.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.rows.OutputColumn;
import org.vicinity.formats.rows.OutputColumn.ValueKind;

/** A column of a JDBC result, and how its values are spelled in every format. */
record JdbcColumn(int position, String name, int jdbcType, boolean isGeometry) {
  private static final double SMALLEST_PLAIN = 1e-7;
  private static final double LARGEST_PLAIN = 1e16;

  static List<JdbcColumn> allOf(ResultSetMetaData metadata) throws SQLException {
    List<JdbcColumn> columns = new ArrayList<>();
    for (int position = 1; position <= metadata.getColumnCount(); position++) {
      columns.add(
          new JdbcColumn(
              position,
              metadata.getColumnLabel(position),
              metadata.getColumnType(position),
              metadata.getColumnTypeName(position).matches("GEOMETRY|GEOGRAPHY")));
    }
    return columns;
  }

  OutputColumn toOutput() {
    return new OutputColumn(position - 1, name, kind());
  }

  private ValueKind kind() {
    return switch (jdbcType) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> ValueKind.NUMBER;
      case Types.DECIMAL, Types.NUMERIC, Types.REAL, Types.FLOAT, Types.DOUBLE -> ValueKind.NUMBER;
      case Types.BOOLEAN -> ValueKind.BOOLEAN;
      default -> isGeometry ? ValueKind.GEOMETRY : ValueKind.TEXT;
    };
  }

  /** This column's value in the current row. */
  @Nullable String read(ResultSet rows) throws SQLException {
    return switch (jdbcType) {
      case Types.FLOAT, Types.DOUBLE -> spell(rows.getDouble(position), rows, JdbcColumn::digitsOf);
      case Types.DECIMAL, Types.NUMERIC ->
          spell(rows.getBigDecimal(position), rows, BigDecimal::toPlainString);
      case Types.BINARY, Types.VARBINARY ->
          spell(rows.getBytes(position), rows, HexFormat.of()::formatHex);
      default -> rows.getString(position);
    };
  }

  private static <T> @Nullable String spell(T value, ResultSet rows, Function<T, String> spelling)
      throws SQLException {
    return rows.wasNull() ? null : spelling.apply(value);
  }

  /** The fewest digits that read back as the same number; an exponent only at the extremes. */
  private static String digitsOf(double number) {
    String shortest = NumberOutput.toString(number, true);
    double size = Math.abs(number);
    if (shortest.indexOf('E') < 0 || size < SMALLEST_PLAIN || size >= LARGEST_PLAIN) {
      return shortest;
    }
    String plain = new BigDecimal(shortest).stripTrailingZeros().toPlainString();
    return plain.indexOf('.') < 0 ? plain + ".0" : plain;
  }
}
