package org.vicinity.engine.builtin;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;
import static org.vicinity.engine.builtin.Operand.DATE;
import static org.vicinity.engine.builtin.Operand.DURATION;
import static org.vicinity.engine.builtin.Operand.EPOCH;
import static org.vicinity.engine.builtin.Operand.MONTHS;
import static org.vicinity.engine.builtin.Operand.NUMBER;
import static org.vicinity.engine.builtin.Operand.TEXT;
import static org.vicinity.engine.builtin.Operand.TIME;
import static org.vicinity.engine.builtin.Operand.TIMESTAMP;
import static org.vicinity.engine.builtin.Operand.UNIT;
import static org.vicinity.engine.builtin.Operand.WHOLE;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import org.apache.calcite.avatica.util.TimeUnit;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.scalar.GuardedLibrary;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Functions that take dates and times apart, and put them together. */
@GuardedLibrary
public final class DateFunctions {
  private static final long MILLIS_PER_HOUR = 3_600_000;
  private static final long MILLIS_PER_MINUTE = 60_000;

  private DateFunctions() {}

  @Builtin(
      name = {"EXTRACT", "DATE_PART"},
      takes = {UNIT, TIMESTAMP},
      gives = Outcome.BIGINT)
  public static long partOfTimestamp(TimeUnit unit, long timestamp) {
    return switch (unit) {
      case EPOCH -> Math.floorDiv(timestamp, 1000);
      case HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND, NANOSECOND ->
          partOfClock(unit, Math.floorMod(timestamp, MILLIS_PER_DAY), "timestamp");
      default -> partOfDay(unit, EpochTime.dayOf(timestamp));
    };
  }

  private static int partOfDay(TimeUnit unit, LocalDate day) {
    return switch (unit) {
      case MILLENNIUM -> (day.getYear() + 999) / 1000;
      case CENTURY -> (day.getYear() + 99) / 100;
      case DECADE -> day.getYear() / 10;
      case YEAR -> day.getYear();
      case ISOYEAR -> day.get(IsoFields.WEEK_BASED_YEAR);
      case QUARTER -> day.get(IsoFields.QUARTER_OF_YEAR);
      case MONTH -> day.getMonthValue();
      case WEEK -> day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case DAY -> day.getDayOfMonth();
      case DOY -> day.getDayOfYear();
      case ISODOW -> day.getDayOfWeek().getValue();
      case DOW -> day.getDayOfWeek().getValue() % 7 + 1;
      default -> throw hasNo(unit, "date");
    };
  }

  private static long partOfClock(TimeUnit unit, long millis, String owner) {
    return switch (unit) {
      case HOUR -> millis / MILLIS_PER_HOUR;
      case MINUTE -> millis % MILLIS_PER_HOUR / MILLIS_PER_MINUTE;
      case SECOND -> millis % MILLIS_PER_MINUTE / 1000;
      case MILLISECOND -> millis % MILLIS_PER_MINUTE;
      case MICROSECOND -> millis % MILLIS_PER_MINUTE * 1000;
      case NANOSECOND -> millis % MILLIS_PER_MINUTE * 1_000_000;
      default -> throw hasNo(unit, owner);
    };
  }

  @Builtin(
      name = {"EXTRACT", "DATE_PART"},
      takes = {UNIT, TIME},
      gives = Outcome.BIGINT)
  public static long partOfTime(TimeUnit unit, int time) {
    return unit == TimeUnit.EPOCH ? time / 1000 : partOfClock(unit, time, "time");
  }

  @Builtin(
      name = {"EXTRACT", "DATE_PART"},
      takes = {UNIT, DURATION},
      gives = Outcome.BIGINT)
  public static long partOfDuration(TimeUnit unit, long duration) {
    if (unit.yearMonth) {
      return partOfMonths(unit, 0);
    }
    return unit == TimeUnit.DAY
        ? duration / MILLIS_PER_DAY
        : partOfClock(unit, duration % MILLIS_PER_DAY, "interval");
  }

  @Builtin(
      name = {"EXTRACT", "DATE_PART"},
      takes = {UNIT, MONTHS},
      gives = Outcome.BIGINT)
  public static long partOfMonths(TimeUnit unit, int months) {
    return switch (unit) {
      case MILLENNIUM, CENTURY, DECADE, YEAR -> months / unit.multiplier.intValue();
      case QUARTER -> months % 12 / 3 + 1;
      case MONTH -> months % 12;
      case DAY -> 0;
      default -> partOfClock(unit, 0, "interval");
    };
  }

  @Builtin(
      name = {"EXTRACT", "DATE_PART"},
      takes = {EPOCH, DURATION},
      gives = Outcome.DOUBLE)
  public static double secondsOfDuration(TimeUnit epoch, long duration) {
    return duration / 1000.0;
  }

  /** As in PostgreSQL, a year counts as 365.25 days, and each further month as 30. */
  @Builtin(
      name = {"EXTRACT", "DATE_PART"},
      takes = {EPOCH, MONTHS},
      gives = Outcome.DOUBLE)
  public static double secondsOfMonths(TimeUnit epoch, int months) {
    int years = months / 12;
    return (years * 365.25 + months % 12 * 30) * 86_400;
  }

  private static VicinityException hasNo(TimeUnit unit, String owner) {
    return new VicinityException(
        SqlState.BAD_ARGUMENT, "The unit %s does not apply to this %s".formatted(unit, owner));
  }

  @Builtin(
      name = "DATE_TRUNC",
      takes = {UNIT, TIMESTAMP},
      gives = Outcome.TIMESTAMP)
  public static long truncateTimestamp(TimeUnit unit, long timestamp) {
    return switch (unit) {
      case MILLISECOND, MICROSECOND, NANOSECOND -> timestamp;
      case SECOND, MINUTE, HOUR, DAY ->
          timestamp - Math.floorMod(timestamp, unit.multiplier.longValue());
      default -> EpochTime.date(firstDay(unit, EpochTime.dayOf(timestamp))) * MILLIS_PER_DAY;
    };
  }

  @Builtin(
      name = "DATE_TRUNC",
      takes = {UNIT, DATE},
      gives = Outcome.DATE)
  public static int truncateDate(TimeUnit unit, int date) {
    return EpochTime.date(firstDay(unit, LocalDate.ofEpochDay(date)));
  }

  private static LocalDate firstDay(TimeUnit unit, LocalDate day) {
    return switch (unit) {
      case MILLENNIUM -> LocalDate.of(partOfDay(unit, day) * 1000 - 999, 1, 1);
      case CENTURY -> LocalDate.of(partOfDay(unit, day) * 100 - 99, 1, 1);
      case DECADE -> LocalDate.of(partOfDay(unit, day) * 10, 1, 1);
      case YEAR -> day.withDayOfYear(1);
      case QUARTER -> day.with(IsoFields.DAY_OF_QUARTER, 1);
      case MONTH -> day.withDayOfMonth(1);
      case WEEK -> day.with(DayOfWeek.MONDAY);
      default -> day;
    };
  }

  @Builtin(
      name = "DATE_TRUNC",
      takes = {UNIT, TIME},
      gives = Outcome.TIME)
  public static int truncateTime(TimeUnit unit, int time) {
    if (unit.yearMonth || unit == TimeUnit.WEEK) {
      throw hasNo(unit, "time");
    }
    return (int) truncateTimestamp(unit, time);
  }

  /** The start of the bin that holds a timestamp, where one bin starts at {@code origin}. */
  @Builtin(
      name = "DATE_BIN",
      takes = {DURATION, TIMESTAMP, TIMESTAMP},
      gives = Outcome.TIMESTAMP)
  public static long bin(long width, long timestamp, long origin) {
    if (width <= 0) {
      throw Arguments.refusal("1 of DATE_BIN", "a positive interval", width + " milliseconds");
    }
    return EpochTime.timestamp(timestamp - Math.floorMod(timestamp - origin, width));
  }

  @Builtin(name = "DATE", takes = TIMESTAMP, gives = Outcome.DATE)
  public static int dateOf(long timestamp) {
    return EpochTime.date(EpochTime.dayOf(timestamp));
  }

  @Builtin(name = "LAST_DAY", takes = TIMESTAMP, gives = Outcome.DATE)
  public static int endOfMonth(long timestamp) {
    return EpochTime.date(EpochTime.dayOf(timestamp).with(TemporalAdjusters.lastDayOfMonth()));
  }

  @Builtin(
      name = "MAKE_DATE",
      takes = {WHOLE, WHOLE, WHOLE},
      gives = Outcome.DATE)
  public static int makeDate(long year, long month, long day) {
    return EpochTime.date(
        LocalDate.of(Math.toIntExact(year), Math.toIntExact(month), Math.toIntExact(day)));
  }

  @Builtin(
      name = "MAKE_TIMESTAMP",
      takes = {WHOLE, WHOLE, WHOLE, WHOLE, WHOLE, NUMBER},
      gives = Outcome.TIMESTAMP)
  public static long makeTimestamp(
      long year, long month, long day, long hour, long minute, double second) {
    if (!(second >= 0 && second <= 60)) {
      throw Arguments.refusal("6 of MAKE_TIMESTAMP", "from 0 to 60", Values.show(second));
    }
    LocalDateTime start =
        LocalDate.ofEpochDay(makeDate(year, month, day))
            .atTime(Math.toIntExact(hour), Math.toIntExact(minute));
    return EpochTime.timestamp(EpochTime.timestamp(start) + EpochTime.millis(second * 1000));
  }

  @Builtin(name = "TO_TIMESTAMP", takes = NUMBER, gives = Outcome.TIMESTAMP)
  public static long fromEpoch(double seconds) {
    return EpochTime.timestamp(EpochTime.millis(seconds * 1000));
  }

  @Builtin(
      name = "TO_TIMESTAMP",
      takes = {TEXT, TEXT},
      gives = Outcome.TIMESTAMP)
  public static long parseTimestamp(String text, String pattern) {
    return EpochTime.timestamp(new DateReader(text, DateTemplate.of(pattern)).read());
  }

  @Builtin(
      name = "TO_DATE",
      takes = {TEXT, TEXT},
      gives = Outcome.DATE)
  public static int parseDate(String text, String pattern) {
    return EpochTime.date(new DateReader(text, DateTemplate.of(pattern)).readDate());
  }

  @Builtin(
      name = "TO_CHAR",
      takes = {TIMESTAMP, TEXT},
      gives = Outcome.TEXT)
  public static String formatTimestamp(long timestamp, String pattern) {
    return DateTemplate.of(pattern).format(EpochTime.of(timestamp));
  }

  @Builtin(
      name = "TO_CHAR",
      takes = {TIME, TEXT},
      gives = Outcome.TEXT)
  public static String formatTime(int time, String pattern) {
    return formatTimestamp(time, pattern);
  }
}
