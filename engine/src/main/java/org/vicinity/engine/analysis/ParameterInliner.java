package org.vicinity.engine.analysis;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.type.Decimals;
import org.vicinity.adapter.type.Values;

/** Replaces each {@code ?} with its value, as a node of the tree and never as text. */
public final class ParameterInliner extends SqlShuttle {
  private final List<@Nullable Object> values;

  /** The values are in the external form. */
  public ParameterInliner(List<@Nullable Object> values) {
    this.values = values;
  }

  @Override
  public SqlNode visit(SqlDynamicParam parameter) {
    if (parameter.getIndex() >= values.size()) {
      return parameter;
    }
    Object value = values.get(parameter.getIndex());
    SqlParserPos position = parameter.getParserPosition();
    if (value == null) {
      return SqlLiteral.createNull(position);
    } else if (value instanceof Boolean truth) {
      return SqlLiteral.createBoolean(truth, position);
    } else if (value instanceof ByteString bytes) {
      return SqlLiteral.createBinaryString(bytes.getBytes(), position);
    } else if (value instanceof Double || value instanceof Float) {
      return cast(Double.toString(((Number) value).doubleValue()), SqlTypeName.DOUBLE, position);
    } else if (value instanceof Number) {
      return SqlLiteral.createExactNumeric(Decimals.requireModest(Values.text(value)), position);
    }
    String text = Values.text(value);
    if (value instanceof LocalDate) {
      return cast(text, SqlTypeName.DATE, position);
    } else if (value instanceof LocalTime) {
      return cast(text, SqlTypeName.TIME, position);
    } else if (value instanceof LocalDateTime) {
      return cast(text, SqlTypeName.TIMESTAMP, position);
    } else if (value instanceof Geometry) {
      // Calcite rounds a geometry literal, so this one stays a parameter, now with a type.
      return cast(parameter, SqlTypeName.GEOMETRY);
    }
    return SqlLiteral.createCharString(text, position);
  }

  private static SqlNode cast(String text, SqlTypeName type, SqlParserPos position) {
    return cast(SqlLiteral.createCharString(text, position), type);
  }

  static SqlNode cast(SqlNode value, SqlTypeName type) {
    SqlParserPos position = value.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(
        position, value, new SqlDataTypeSpec(new SqlBasicTypeNameSpec(type, position), position));
  }
}
