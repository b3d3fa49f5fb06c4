package org.vicinity.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Map;
import java.util.UUID;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.jdbc.wire.WireType;
import org.vicinity.jdbc.wire.WireValues;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Reads one column of the current row as whatever class is asked for. A value that does not fit is
 * an error, never a number that has wrapped around.
 */
final class CellReader extends PlainAccessor {
  /** The classes whose values are the engine's external form of a type. */
  private static final Map<Class<?>, SqlTypeName> EXTERNAL_TYPES =
      Map.ofEntries(
          Map.entry(Boolean.class, SqlTypeName.BOOLEAN),
          Map.entry(Byte.class, SqlTypeName.TINYINT),
          Map.entry(Short.class, SqlTypeName.SMALLINT),
          Map.entry(Integer.class, SqlTypeName.INTEGER),
          Map.entry(Long.class, SqlTypeName.BIGINT),
          Map.entry(Float.class, SqlTypeName.REAL),
          Map.entry(Double.class, SqlTypeName.DOUBLE),
          Map.entry(LocalDate.class, SqlTypeName.DATE),
          Map.entry(LocalTime.class, SqlTypeName.TIME),
          Map.entry(LocalDateTime.class, SqlTypeName.TIMESTAMP),
          Map.entry(UUID.class, SqlTypeName.UUID));

  private final ResultCursor cursor;
  private final int index;
  private final Column column;
  private final WireType type;
  private final boolean numeric;

  CellReader(ResultCursor cursor, int index, Column column) {
    this.cursor = cursor;
    this.index = index;
    this.column = column;
    this.type = WireType.of(column.type());
    this.numeric = type.isNumeric();
  }

  @Override
  public boolean wasNull() {
    return cursor.wasNull();
  }

  @Override
  public int getInt() throws SQLException {
    Object value = cursor.get(index);
    if (numeric && value instanceof Integer exact) {
      return exact;
    }
    return value == null ? 0 : (Integer) convert(value, SqlTypeName.INTEGER);
  }

  @Override
  public long getLong() throws SQLException {
    Object value = cursor.get(index);
    if (numeric && (value instanceof Long || value instanceof Integer)) {
      return ((Number) value).longValue();
    }
    return value == null ? 0 : (Long) convert(value, SqlTypeName.BIGINT);
  }

  @Override
  public double getDouble() throws SQLException {
    Object value = cursor.get(index);
    if (numeric && value instanceof Number number) {
      return number.doubleValue();
    }
    return value == null ? 0 : (Double) convert(value, SqlTypeName.DOUBLE);
  }

  @Override
  public float getFloat() throws SQLException {
    Object value = cursor.get(index);
    return value == null ? 0 : (Float) convert(value, SqlTypeName.REAL);
  }

  @Override
  public short getShort() throws SQLException {
    Object value = cursor.get(index);
    return value == null ? 0 : (Short) convert(value, SqlTypeName.SMALLINT);
  }

  @Override
  public byte getByte() throws SQLException {
    Object value = cursor.get(index);
    return value == null ? 0 : (Byte) convert(value, SqlTypeName.TINYINT);
  }

  @Override
  public boolean getBoolean() throws SQLException {
    Object value = cursor.get(index);
    return value != null && (Boolean) convert(value, SqlTypeName.BOOLEAN);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal() throws SQLException {
    Object value = cursor.get(index);
    if (value == null) {
      return null;
    }
    Object external = external(value);
    try {
      return external instanceof BigDecimal exact
          ? exact
          : new BigDecimal(external.toString().strip());
    } catch (NumberFormatException e) {
      throw refusal(SqlState.BAD_CAST, value, "DECIMAL");
    }
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int scale) throws SQLException {
    BigDecimal value = getBigDecimal();
    return value == null ? null : value.setScale(scale, RoundingMode.HALF_UP);
  }

  @Override
  public @Nullable String getString() throws SQLException {
    Object value = cursor.get(index);
    return value == null ? null : Values.text(external(value));
  }

  @Override
  public byte @Nullable [] getBytes() throws SQLException {
    Object value = cursor.get(index);
    if (value == null) {
      return null;
    }
    Object external = external(value);
    return external instanceof ByteString bytes
        ? bytes.getBytes()
        : Values.text(external).getBytes(UTF_8);
  }

  @Override
  public @Nullable Date getDate(@Nullable Calendar calendar) throws SQLException {
    LocalDate date = getObject(LocalDate.class);
    return date == null
        ? null
        : new Date(JavaValues.epochMillis(date.atStartOfDay(), JavaValues.zone(calendar)));
  }

  @Override
  public @Nullable Time getTime(@Nullable Calendar calendar) throws SQLException {
    LocalTime time = getObject(LocalTime.class);
    return time == null
        ? null
        : new Time(JavaValues.epochMillis(LocalDate.EPOCH.atTime(time), JavaValues.zone(calendar)));
  }

  @Override
  public @Nullable Timestamp getTimestamp(@Nullable Calendar calendar) throws SQLException {
    LocalDateTime moment = getObject(LocalDateTime.class);
    return moment == null
        ? null
        : new Timestamp(JavaValues.epochMillis(moment, JavaValues.zone(column, calendar)));
  }

  @Override
  public @Nullable Object getObject() throws SQLException {
    Object value = cursor.get(index);
    if (value == null) {
      return null;
    }
    return switch (type) {
      case DATE -> getDate(null);
      case TIME -> getTime(null);
      case TIMESTAMP -> getTimestamp(null);
      default -> WireValues.cell(value, column);
    };
  }

  @Override
  public <T> @Nullable T getObject(Class<T> wanted) throws SQLException {
    Object value = cursor.get(index);
    if (value == null) {
      return null;
    }
    Object converted = as(value, wanted);
    if (!wanted.isInstance(converted)) {
      throw refusal(SqlState.BAD_CAST, value, wanted.getTypeName());
    }
    return wanted.cast(converted);
  }

  private @Nullable Object as(Object value, Class<?> wanted) throws SQLException {
    SqlTypeName target = EXTERNAL_TYPES.get(wanted);
    if (target != null) {
      return convert(value, target);
    } else if (Geometry.class.isAssignableFrom(wanted)) {
      // A copy, since the engine may share its own with other queries.
      return value instanceof Geometry shared
          ? shared.copy()
          : convert(value, SqlTypeName.GEOMETRY);
    } else if (wanted == Instant.class || wanted == OffsetDateTime.class) {
      var moment = ((LocalDateTime) convert(value, SqlTypeName.TIMESTAMP)).atOffset(ZoneOffset.UTC);
      return wanted == Instant.class ? moment.toInstant() : moment;
    } else if (wanted == String.class) {
      return getString();
    } else if (wanted == BigDecimal.class) {
      return getBigDecimal();
    } else if (wanted == byte[].class) {
      return getBytes();
    } else if (wanted == Date.class) {
      return getDate(null);
    } else if (wanted == Timestamp.class) {
      return getTimestamp(null);
    }
    return wanted == Time.class ? getTime(null) : getObject();
  }

  /** The external form of the value, as the protocol would carry it. */
  private Object external(Object value) {
    Object cell = WireValues.cell(value, column);
    return switch (type) {
      case BINARY -> new ByteString((byte[]) cell);
      case TIME -> requireNonNull(Values.external(cell, SqlTypeName.TIME));
      default -> requireNonNull(Values.external(cell, column.type()));
    };
  }

  private Object convert(Object value, SqlTypeName target) throws SQLException {
    Object external = external(value);
    if (external instanceof Boolean truth && target != SqlTypeName.BOOLEAN) {
      external = truth ? 1 : 0;
    } else if (numeric && SqlTypeName.INT_TYPES.contains(target)) {
      // JDBC drops a fraction, where an assignment would round it.
      external = requireNonNull(getBigDecimal()).setScale(0, RoundingMode.DOWN);
    }
    try {
      Column as = Columns.of(column.name(), target, true);
      return requireNonNull(Values.external(Conversion.assign(external, as, "Column"), target));
    } catch (VicinityException e) {
      throw refusal(e.state(), value, target.name());
    }
  }

  private SQLException refusal(SqlState state, Object value, String target) {
    return Errors.of(
        state,
        "Column %s holds %s, which cannot be read as %s"
            .formatted(column.name(), Values.show(external(value)), target));
  }
}
