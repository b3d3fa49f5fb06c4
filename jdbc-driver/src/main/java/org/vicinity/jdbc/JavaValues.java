package org.vicinity.jdbc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;

/**
 * Converts between the classes that applications use and the engine's external form.
 *
 * <p>A {@code java.sql} date or time stands for its fields on a wall clock. It is converted through
 * a {@link GregorianCalendar}, as those classes are, since {@code java.time} disagrees with them on
 * old dates and old zone offsets.
 */
@SuppressWarnings("JavaUtilDate") // JDBC is defined in terms of it.
final class JavaValues {
  private static final Set<Class<?>> ALREADY_EXTERNAL =
      Set.of(
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigDecimal.class,
          String.class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class,
          UUID.class);

  private JavaValues() {}

  /** The external form of a parameter. A null calendar means the JVM's time zone. */
  static Object toExternal(Object value, Column parameter, @Nullable Calendar calendar, int index)
      throws SQLException {
    if (ALREADY_EXTERNAL.contains(value.getClass()) || value instanceof Geometry) {
      return value;
    } else if (value instanceof Date date) {
      return wallClock(date, zone(calendar)).toLocalDate();
    } else if (value instanceof Time time) {
      return wallClock(time, zone(calendar)).toLocalTime();
    } else if (value instanceof java.util.Date moment) {
      return wallClock(moment, zone(parameter, calendar));
    } else if (value instanceof Instant
        || value instanceof OffsetDateTime
        || value instanceof ZonedDateTime) {
      return LocalDateTime.ofInstant(Instant.from((TemporalAccessor) value), ZoneOffset.UTC);
    } else if (value instanceof BigInteger whole) {
      return new BigDecimal(whole);
    } else if (value instanceof Character || value instanceof CharSequence) {
      return value.toString();
    } else if (value instanceof byte[] bytes) {
      return new ByteString(bytes);
    } else if (value instanceof Clob clob) {
      return clob.getSubString(1, Math.toIntExact(clob.length()));
    } else if (value instanceof Blob blob) {
      return new ByteString(blob.getBytes(1, Math.toIntExact(blob.length())));
    }
    throw Errors.of(
        SqlState.NOT_SUPPORTED,
        "Parameter %d cannot be a %s".formatted(index, value.getClass().getTypeName()));
  }

  /** The zone whose wall clock the column's values show. Those with a zone are kept in UTC. */
  static TimeZone zone(Column column, @Nullable Calendar calendar) {
    return column.type() == SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE
        ? TimeZone.getTimeZone(ZoneOffset.UTC)
        : zone(calendar);
  }

  static TimeZone zone(@Nullable Calendar calendar) {
    return calendar == null ? TimeZone.getDefault() : calendar.getTimeZone();
  }

  private static LocalDateTime wallClock(java.util.Date moment, TimeZone zone) {
    Calendar fields = new GregorianCalendar(zone);
    fields.setTimeInMillis(moment.getTime());
    int year = fields.get(Calendar.YEAR);
    return LocalDate.of(
            fields.get(Calendar.ERA) == GregorianCalendar.AD ? year : 1 - year,
            fields.get(Calendar.MONTH) + 1,
            1)
        // The Julian calendar has leap days that LocalDate.of would refuse.
        .plusDays(fields.get(Calendar.DAY_OF_MONTH) - 1L)
        .atTime(
            fields.get(Calendar.HOUR_OF_DAY),
            fields.get(Calendar.MINUTE),
            fields.get(Calendar.SECOND),
            (int) TimeUnit.MILLISECONDS.toNanos(fields.get(Calendar.MILLISECOND)));
  }

  /** The instant at which the zone's clocks show {@code wallClock}. */
  static long epochMillis(LocalDateTime wallClock, TimeZone zone) {
    Calendar fields = new GregorianCalendar(zone);
    fields.clear();
    fields.set(
        wallClock.getYear(),
        wallClock.getMonthValue() - 1,
        wallClock.getDayOfMonth(),
        wallClock.getHour(),
        wallClock.getMinute(),
        wallClock.getSecond());
    return fields.getTimeInMillis() + wallClock.get(ChronoField.MILLI_OF_SECOND);
  }
}
