package org.vicinity.jdbc.wire;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Puts values into the form that Avatica's protocol carries, and takes them out again. */
public final class WireValues {
  private WireValues() {}

  /**
   * A result's value in the one class that stands for its {@link WireType}, with dates and times as
   * numbers. It takes the engine's internal form, or whatever JSON has made of that.
   */
  public static Object cell(Object value, Column column) {
    return switch (WireType.of(column.type())) {
      case BOOLEAN -> value;
      case TINYINT -> ((Number) value).byteValue();
      case SMALLINT -> ((Number) value).shortValue();
      case INTEGER, DATE, TIME ->
          value instanceof Integer ? value : (Object) ((Number) value).intValue();
      case BIGINT, TIMESTAMP ->
          value instanceof Long ? value : (Object) ((Number) value).longValue();
      case REAL -> value instanceof Float ? value : Float.valueOf(value.toString());
      case DOUBLE -> value instanceof Double ? value : Double.valueOf(value.toString());
      case DECIMAL -> value instanceof BigDecimal ? value : new BigDecimal(value.toString());
      case BINARY -> bytes(value);
      case TEXT -> value instanceof String ? value : text(value, column);
    };
  }

  /** A new row, of the {@link #cell} of each value. */
  public static @Nullable Object[] row(@Nullable Object[] values, List<Column> columns) {
    @Nullable Object[] cells = new Object[values.length];
    for (int i = 0; i < cells.length; i++) {
      Object value = values[i];
      cells[i] = value == null ? null : cell(value, columns.get(i));
    }
    return cells;
  }

  private static Object bytes(Object value) {
    if (value instanceof ByteString bytes) {
      return bytes.getBytes();
    }
    return value instanceof String base64 ? ByteString.parseBase64(base64) : value;
  }

  private static String text(Object value, Column column) {
    SqlTypeName type = column.type();
    if (value instanceof Number amount && SqlTypeName.INTERVAL_TYPES.contains(type)) {
      TimeUnitRange range =
          TimeUnitRange.of(
              type.getStartUnit(),
              type.getEndUnit() == type.getStartUnit() ? null : type.getEndUnit());
      return range.monthly()
          ? DateTimeUtils.intervalYearMonthToString(amount.intValue(), range)
          : DateTimeUtils.intervalDayTimeToString(amount.longValue(), range, 3);
    }
    return nestedText(value);
  }

  private static String nestedText(@Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().map(WireValues::nestedText).collect(joining(", ", "[", "]"));
    } else if (value instanceof Object[] fields) {
      return Arrays.stream(fields).map(WireValues::nestedText).collect(joining(", ", "(", ")"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> nestedText(entry.getKey()) + "=" + nestedText(entry.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    return value == null ? "NULL" : Values.text(value);
  }

  /** A parameter in the engine's external form, made ready to send. */
  public static TypedValue encodeParameter(@Nullable Object value) {
    if (value == null) {
      return TypedValue.EXPLICIT_NULL;
    } else if (value instanceof LocalDate date) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_DATE, Math.toIntExact(date.toEpochDay()));
    } else if (value instanceof LocalTime time) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_TIME, time.get(ChronoField.MILLI_OF_DAY));
    } else if (value instanceof LocalDateTime moment) {
      return TypedValue.ofSerial(
          Rep.JAVA_SQL_TIMESTAMP, moment.toInstant(ZoneOffset.UTC).toEpochMilli());
    } else if (value instanceof ByteString bytes) {
      return TypedValue.ofLocal(Rep.BYTE_STRING, bytes);
    } else if (value instanceof BigDecimal) {
      return TypedValue.ofSerial(Rep.NUMBER, value);
    } else if (value instanceof Number || value instanceof Boolean) {
      return TypedValue.ofSerial(Rep.of(value.getClass()), value);
    }
    return TypedValue.ofSerial(Rep.STRING, Values.text(value));
  }

  /**
   * A parameter in the engine's external form.
   *
   * @param typed null if the parameter was never set
   * @param position counted from 1, for messages
   */
  public static @Nullable Object decodeParameter(@Nullable TypedValue typed, int position) {
    if (typed == null) {
      throw new VicinityException(SqlState.BAD_ARGUMENT, "Parameter " + position + " has no value");
    }
    Object value = typed.value;
    if (value == null) {
      return null;
    }
    return switch (typed.type) {
      case JAVA_SQL_DATE -> Values.external(value, SqlTypeName.DATE);
      case JAVA_SQL_TIME -> Values.external(value, SqlTypeName.TIME);
      case JAVA_SQL_TIMESTAMP, JAVA_UTIL_DATE -> Values.external(value, SqlTypeName.TIMESTAMP);
      case BYTE_STRING -> ByteString.ofBase64((String) value);
      case CHARACTER, PRIMITIVE_CHAR -> value.toString();
      case ARRAY, MULTISET, STRUCT ->
          throw new VicinityException(
              SqlState.NOT_SUPPORTED, "Parameter " + position + " must be a single value");
      default -> value instanceof BigInteger whole ? new BigDecimal(whole) : value;
    };
  }
}
