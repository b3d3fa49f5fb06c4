package org.vicinity.adapter.attach;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.vicinity.adapter.runtime.Conversion;
import org.vicinity.adapter.runtime.TypeFactory;
import org.vicinity.adapter.runtime.Values;
import org.vicinity.adapter.storage.Column;
import org.vicinity.adapter.storage.Condition;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * A column of an attached table, and how its values become ours.
 *
 * @param comparable whether the other database holds the very values that we read
 */
record RemoteColumn(Column column, boolean comparable) {
  static RemoteColumn of(ResultSetMetaData metadata, int index, boolean nullable)
      throws SQLException {
    String name = metadata.getColumnName(index);
    String typeName = metadata.getColumnTypeName(index).toLowerCase(Locale.ROOT);
    int precision = metadata.getPrecision(index);
    int scale = metadata.getScale(index);
    int jdbcType = metadata.getColumnType(index);
    boolean isDecimal = (jdbcType == Types.NUMERIC || jdbcType == Types.DECIMAL);
    if (isDecimal
        && precision > 0
        && precision <= TypeFactory.MAX_DECIMAL_DIGITS
        && scale >= 0
        && scale <= precision) {
      return new RemoteColumn(
          new Column(name, SqlTypeName.DECIMAL, precision, scale, nullable, null), true);
    }
    SqlTypeName type = typeOf(jdbcType, typeName, precision);
    boolean comparable =
        switch (type) {
          case VARCHAR -> typeName.matches("text|n?varchar2?|character varying");
          case DOUBLE -> !isDecimal;
          case SMALLINT,
              INTEGER,
              BIGINT,
              BOOLEAN,
              DATE,
              TIMESTAMP,
              TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
              true;
          default -> false;
        };
    return new RemoteColumn(TypeFactory.column(name, type, nullable), comparable);
  }

  /** A type that we lack is read as text. */
  private static SqlTypeName typeOf(int jdbcType, String typeName, int precision) {
    if (typeName.matches("(.*\\.)?\"?(geometry|geography)\\b.*")) {
      return SqlTypeName.GEOMETRY;
    } else if (typeName.equals("timestamptz") || jdbcType == Types.TIMESTAMP_WITH_TIMEZONE) {
      return SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE;
    } else if (typeName.equals("money") || typeName.equals("timetz")) {
      // PostgreSQL reports these as types that it then cannot read them as.
      return SqlTypeName.VARCHAR;
    }
    return switch (jdbcType) {
      case Types.BOOLEAN -> SqlTypeName.BOOLEAN;
      case Types.BIT ->
          precision <= 1 && !typeName.equals("bit") ? SqlTypeName.BOOLEAN : SqlTypeName.VARCHAR;
      case Types.TINYINT, Types.SMALLINT -> SqlTypeName.SMALLINT;
      case Types.INTEGER -> SqlTypeName.INTEGER;
      case Types.BIGINT -> SqlTypeName.BIGINT;
      case Types.REAL -> SqlTypeName.REAL;
      case Types.FLOAT, Types.DOUBLE, Types.NUMERIC, Types.DECIMAL -> SqlTypeName.DOUBLE;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY ->
          typeName.equals("uuid") ? SqlTypeName.VARCHAR : SqlTypeName.VARBINARY;
      case Types.DATE -> SqlTypeName.DATE;
      case Types.TIME -> SqlTypeName.TIME;
      case Types.TIMESTAMP -> SqlTypeName.TIMESTAMP;
      default -> SqlTypeName.VARCHAR;
    };
  }

  /** The current row's value, in the internal form. */
  @Nullable Object read(ResultSet rows, int index) throws SQLException {
    Object value =
        switch (column.type()) {
          case BOOLEAN -> rows.getBoolean(index);
          case SMALLINT, INTEGER -> rows.getInt(index);
          case BIGINT -> rows.getLong(index);
          case DECIMAL -> rows.getBigDecimal(index);
          case REAL -> rows.getFloat(index);
          case DOUBLE -> rows.getDouble(index);
          case VARBINARY -> rows.getBytes(index);
          case DATE -> rows.getObject(index, LocalDate.class);
          case TIME -> rows.getObject(index, LocalTime.class);
          case TIMESTAMP -> rows.getObject(index, LocalDateTime.class);
          case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> rows.getObject(index, OffsetDateTime.class);
          default -> rows.getString(index);
        };
    return value == null || rows.wasNull()
        ? null
        : Conversion.assign(external(value), column, "Column");
  }

  private Object external(Object value) {
    if (value instanceof byte[] bytes) {
      return new ByteString(bytes);
    } else if (value instanceof OffsetDateTime moment) {
      return LocalDateTime.ofInstant(moment.toInstant(), ZoneOffset.UTC);
    } else if (column.type() == SqlTypeName.GEOMETRY
        && value instanceof String text
        && text.startsWith("0")) {
      // PostGIS sends well-known binary, in hexadecimal.
      try {
        return new WKBReader().read(WKBReader.hexToBytes(text));
      } catch (ParseException e) {
        throw new VicinityException(
            SqlState.BAD_DATA,
            "Column %s holds a geometry of a kind that cannot be read: %s"
                .formatted(column.name(), e.getMessage()),
            e);
      }
    }
    return value;
  }

  /**
   * A test that every row which meets the condition passes, with its values added to {@code
   * parameters}; empty if there is none.
   */
  Optional<String> test(String quotedName, Condition condition, List<Object> parameters) {
    Condition.Comparison comparison = condition.comparison();
    // Text may sort differently there, but equal text is equal in any collation.
    if (!comparable
        || (column.type() == SqlTypeName.VARCHAR && comparison != Condition.Comparison.EQUAL)) {
      return Optional.empty();
    }
    Object value = requireNonNull(Values.external(condition.value(), column.type()));
    if (value instanceof LocalDateTime moment) {
      return Optional.of(timeTest(quotedName, comparison, moment, parameters));
    }
    parameters.add(value);
    return Optional.of(
        quotedName
            + switch (comparison) {
              case EQUAL -> " = ?";
              case LESS -> " < ?";
              case LESS_OR_EQUAL -> " <= ?";
              case GREATER -> " > ?";
              case GREATER_OR_EQUAL -> " >= ?";
            });
  }

  /** We keep milliseconds, so one of our times stands for a whole millisecond of theirs. */
  private String timeTest(
      String quotedName,
      Condition.Comparison comparison,
      LocalDateTime moment,
      List<Object> parameters) {
    UnaryOperator<Object> zoned =
        time ->
            column.type() == SqlTypeName.TIMESTAMP
                ? time
                : ((LocalDateTime) time).atOffset(ZoneOffset.UTC);
    StringJoiner test = new StringJoiner(" AND ");
    if (comparison != Condition.Comparison.LESS
        && comparison != Condition.Comparison.LESS_OR_EQUAL) {
      test.add(quotedName + " >= ?");
      parameters.add(zoned.apply(moment));
    }
    if (comparison != Condition.Comparison.GREATER
        && comparison != Condition.Comparison.GREATER_OR_EQUAL) {
      test.add(quotedName + " < ?");
      parameters.add(zoned.apply(moment.plus(Duration.ofMillis(1))));
    }
    return test.toString();
  }
}
