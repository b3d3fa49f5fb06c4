package org.vicinity.engine.attach;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.adapter.type.VicinityTypeFactory;
import org.vicinity.storage.Column;
import org.vicinity.storage.Condition;

/**
 * A column of an attached table, and how its values become ours.
 *
 * @param typeName its type there, in lower case
 * @param comparable whether the other database holds the very values that we read
 */
record RemoteColumn(Column column, String quotedName, String typeName, boolean comparable) {
  static RemoteColumn of(ResultSetMetaData metadata, int index, String quotedName)
      throws SQLException {
    String name = metadata.getColumnName(index);
    String typeName = metadata.getColumnTypeName(index).toLowerCase(Locale.ROOT);
    int precision = metadata.getPrecision(index);
    int scale = metadata.getScale(index);
    int jdbcType = metadata.getColumnType(index);
    boolean isDecimal = (jdbcType == Types.NUMERIC || jdbcType == Types.DECIMAL);
    if (isDecimal
        && precision > 0
        && precision <= VicinityTypeFactory.MAX_DECIMAL_DIGITS
        && scale >= 0
        && scale <= precision) {
      return new RemoteColumn(
          new Column(name, SqlTypeName.DECIMAL, precision, scale, true, null),
          quotedName,
          typeName,
          true);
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
    return new RemoteColumn(Columns.of(name, type, true), quotedName, typeName, comparable);
  }

  RemoteColumn notNull() {
    Column required =
        new Column(column.name(), type(), column.precision(), column.scale(), false, null);
    return new RemoteColumn(required, quotedName, typeName, comparable);
  }

  SqlTypeName type() {
    return column.type();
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

  /** The internal form of a value that a dialect has read. */
  @Nullable Object convert(@Nullable Object value, Consumer<String> warnings) {
    return value == null ? null : Conversion.assign(external(value, warnings), column, "Column");
  }

  /** The warning for a value that our type cannot hold. */
  String replaced(String original, @Nullable Object standIn) {
    return "The attached column %s holds %s, which is read as %s"
        .formatted(column.name(), original, Values.show(standIn));
  }

  private @Nullable Object external(Object value, Consumer<String> warnings) {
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
      } catch (ParseException | IllegalArgumentException e) {
        warnings.accept(replaced("a curve or another geometry that GEOMETRY cannot hold", null));
        return null;
      }
    }
    return value;
  }

  /**
   * A test that every row which meets the condition passes, with its values added to {@code
   * parameters}; empty if there is none.
   */
  Optional<String> test(RemoteDialect dialect, Condition condition, List<Object> parameters) {
    Condition.Comparison comparison = condition.comparison();
    // Text may sort differently there, but equal text is equal in any collation.
    if (!comparable
        || (column.type() == SqlTypeName.VARCHAR && comparison != Condition.Comparison.EQUAL)) {
      return Optional.empty();
    }
    Object value = requireNonNull(Values.external(condition.value(), column.type()));
    if (!dialect.comparesAlike(this, value)) {
      return Optional.empty();
    } else if (value instanceof LocalDateTime moment) {
      return Optional.of(timeTest(comparison, moment, parameters));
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
      Condition.Comparison comparison, LocalDateTime moment, List<Object> parameters) {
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
