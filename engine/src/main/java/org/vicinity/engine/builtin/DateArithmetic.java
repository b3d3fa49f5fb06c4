package org.vicinity.engine.builtin;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;
import static org.vicinity.engine.builtin.Operand.DATE;
import static org.vicinity.engine.builtin.Operand.DAYS;
import static org.vicinity.engine.builtin.Operand.DURATION;
import static org.vicinity.engine.builtin.Operand.FRACTION;
import static org.vicinity.engine.builtin.Operand.MONTHS;
import static org.vicinity.engine.builtin.Operand.NUMBER;
import static org.vicinity.engine.builtin.Operand.TIME;
import static org.vicinity.engine.builtin.Operand.TIMESTAMP;
import static org.vicinity.engine.builtin.Operand.WHOLE;

import java.time.LocalDate;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The operators on dates, times and intervals. A date stays a date under whole days and months, and
 * becomes a timestamp under anything finer.
 */
public final class DateArithmetic {
  private DateArithmetic() {}

  @Builtin(
      name = "+",
      takes = {DATE, WHOLE},
      gives = Outcome.DATE,
      commutes = true)
  public static int datePlusWhole(int date, long days) {
    return EpochTime.date(Math.addExact(date, days));
  }

  @Builtin(
      name = "-",
      takes = {DATE, WHOLE},
      gives = Outcome.DATE)
  public static int dateMinusWhole(int date, long days) {
    return EpochTime.date(Math.subtractExact(date, days));
  }

  @Builtin(
      name = "+",
      takes = {DATE, DAYS},
      gives = Outcome.DATE,
      commutes = true)
  public static int datePlusDays(int date, long duration) {
    return datePlusWhole(date, duration / MILLIS_PER_DAY);
  }

  @Builtin(
      name = "-",
      takes = {DATE, DAYS},
      gives = Outcome.DATE)
  public static int dateMinusDays(int date, long duration) {
    return dateMinusWhole(date, duration / MILLIS_PER_DAY);
  }

  @Builtin(
      name = "+",
      takes = {DATE, MONTHS},
      gives = Outcome.DATE,
      commutes = true)
  public static int datePlusMonths(int date, int months) {
    return EpochTime.date(LocalDate.ofEpochDay(date).plusMonths(months));
  }

  @Builtin(
      name = "-",
      takes = {DATE, MONTHS},
      gives = Outcome.DATE)
  public static int dateMinusMonths(int date, int months) {
    return EpochTime.date(LocalDate.ofEpochDay(date).minusMonths(months));
  }

  @Builtin(
      name = "+",
      takes = {DATE, TIME},
      gives = Outcome.TIMESTAMP,
      commutes = true)
  public static long datePlusTime(int date, int time) {
    return date * MILLIS_PER_DAY + time;
  }

  @Builtin(
      name = "-",
      takes = {DATE, DATE},
      gives = Outcome.INTEGER)
  public static int dateMinusDate(int date, int earlier) {
    return Math.subtractExact(date, earlier);
  }

  @Builtin(
      name = "+",
      takes = {TIMESTAMP, DURATION},
      gives = Outcome.TIMESTAMP,
      commutes = true)
  public static long timestampPlusDuration(long timestamp, long duration) {
    return EpochTime.timestamp(Math.addExact(timestamp, duration));
  }

  @Builtin(
      name = "-",
      takes = {TIMESTAMP, DURATION},
      gives = Outcome.TIMESTAMP)
  public static long timestampMinusDuration(long timestamp, long duration) {
    return EpochTime.timestamp(Math.subtractExact(timestamp, duration));
  }

  @Builtin(
      name = "+",
      takes = {TIMESTAMP, MONTHS},
      gives = Outcome.TIMESTAMP,
      commutes = true)
  public static long timestampPlusMonths(long timestamp, int months) {
    return EpochTime.timestamp(EpochTime.of(timestamp).plusMonths(months));
  }

  @Builtin(
      name = "-",
      takes = {TIMESTAMP, MONTHS},
      gives = Outcome.TIMESTAMP)
  public static long timestampMinusMonths(long timestamp, int months) {
    return EpochTime.timestamp(EpochTime.of(timestamp).minusMonths(months));
  }

  @Builtin(
      name = "-",
      takes = {TIMESTAMP, TIMESTAMP},
      gives = Outcome.DURATION)
  public static long timestampMinusTimestamp(long timestamp, long earlier) {
    return Math.subtractExact(timestamp, earlier);
  }

  @Builtin(
      name = "+",
      takes = {TIME, DURATION},
      gives = Outcome.TIME,
      commutes = true)
  public static int timePlusDuration(int time, long duration) {
    return (int) Math.floorMod(time + duration % MILLIS_PER_DAY, MILLIS_PER_DAY);
  }

  @Builtin(
      name = "-",
      takes = {TIME, DURATION},
      gives = Outcome.TIME)
  public static int timeMinusDuration(int time, long duration) {
    return timePlusDuration(time, -(duration % MILLIS_PER_DAY));
  }

  @Builtin(
      name = "-",
      takes = {TIME, TIME},
      gives = Outcome.DURATION)
  public static long timeMinusTime(int time, int earlier) {
    return (long) time - earlier;
  }

  @Builtin(
      name = "*",
      takes = {DURATION, FRACTION},
      gives = Outcome.DURATION,
      commutes = true)
  public static long durationTimes(long duration, double factor) {
    return EpochTime.millis(duration * factor);
  }

  @Builtin(
      name = "/",
      takes = {DURATION, NUMBER},
      gives = Outcome.DURATION)
  public static long durationOver(long duration, double divisor) {
    return EpochTime.millis(duration / requireNotZero(divisor));
  }

  @Builtin(
      name = "*",
      takes = {MONTHS, FRACTION},
      gives = Outcome.MONTHS,
      commutes = true)
  public static int monthsTimes(int months, double factor) {
    return wholeMonths(months * factor);
  }

  @Builtin(
      name = "/",
      takes = {MONTHS, NUMBER},
      gives = Outcome.MONTHS)
  public static int monthsOver(int months, double divisor) {
    return wholeMonths(months / requireNotZero(divisor));
  }

  private static double requireNotZero(double divisor) {
    if (divisor == 0) {
      throw new VicinityException(SqlState.DIVISION_BY_ZERO, "Division by zero");
    }
    return divisor;
  }

  private static int wholeMonths(double months) {
    if (!(Math.abs(months - Math.rint(months)) < 1e-9)) {
      throw new VicinityException(
          SqlState.BAD_DATA,
          "An interval cannot be %s months, since months differ in length. Use days"
              .formatted(Values.show(months)));
    }
    return Math.toIntExact(Math.round(months));
  }
}
