package org.vicinity.engine.builtin;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Dates and timestamps in Calcite's form, which it writes correctly for the years 1 to 9999. */
final class EpochTime {
  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();

  private EpochTime() {}

  static LocalDateTime of(long timestamp) {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(timestamp, 1000), Math.floorMod(timestamp, 1000) * 1_000_000, ZoneOffset.UTC);
  }

  static LocalDate dayOf(long timestamp) {
    return LocalDate.ofEpochDay(Math.floorDiv(timestamp, MILLIS_PER_DAY));
  }

  static int date(long epochDay) {
    if (epochDay < FIRST_DAY || epochDay > LAST_DAY) {
      throw new VicinityException(
          SqlState.BAD_DATA, "A date is out of range: its year must be from 1 to 9999");
    }
    return (int) epochDay;
  }

  static int date(LocalDate day) {
    return date(day.toEpochDay());
  }

  static long timestamp(long epochMillis) {
    date(Math.floorDiv(epochMillis, MILLIS_PER_DAY));
    return epochMillis;
  }

  static long timestamp(LocalDateTime moment) {
    return date(moment.toLocalDate()) * MILLIS_PER_DAY + moment.getLong(ChronoField.MILLI_OF_DAY);
  }

  /** The nearest whole number of milliseconds. */
  static long millis(double millis) {
    if (!(Math.abs(millis) < Long.MAX_VALUE)) {
      throw new VicinityException(
          SqlState.NUMBER_OUT_OF_RANGE, "A time or interval is out of range");
    }
    return Math.round(millis);
  }
}
