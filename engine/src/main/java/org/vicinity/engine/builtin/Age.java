package org.vicinity.engine.builtin;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;
import static org.vicinity.engine.builtin.Operand.TIMESTAMP;
import static org.vicinity.engine.builtin.Operand.UNIT;

import java.time.LocalDate;
import org.apache.calcite.avatica.util.TimeUnit;
import org.vicinity.engine.scalar.GuardedLibrary;

/**
 * The time between two moments, by the calendar. No interval of Calcite's holds both months and
 * days, so AGE gives text, and {@code EXTRACT(unit FROM AGE(a, b))} is a function of its own.
 */
@GuardedLibrary
public record Age(int months, long millis) {
  public static final String PART = "$PART_OF_AGE";

  private static Age between(long timestamp, long earlier) {
    if (timestamp < earlier) {
      Age opposite = between(earlier, timestamp);
      return new Age(-opposite.months, -opposite.millis);
    }
    LocalDate to = EpochTime.dayOf(timestamp);
    LocalDate from = EpochTime.dayOf(earlier);
    int months = (to.getYear() - from.getYear()) * 12 + to.getMonthValue() - from.getMonthValue();
    long millis = sinceFirstOfMonth(timestamp) - sinceFirstOfMonth(earlier);
    return millis < 0
        ? new Age(months - 1, millis + from.lengthOfMonth() * MILLIS_PER_DAY)
        : new Age(months, millis);
  }

  private static long sinceFirstOfMonth(long timestamp) {
    return timestamp - DateFunctions.truncateTimestamp(TimeUnit.MONTH, timestamp);
  }

  @Builtin(
      name = PART,
      takes = {UNIT, TIMESTAMP, TIMESTAMP},
      gives = Outcome.BIGINT)
  public static long partOfAge(TimeUnit unit, long timestamp, long earlier) {
    Age age = between(timestamp, earlier);
    if (unit == TimeUnit.EPOCH) {
      return (long) (DateFunctions.secondsOfMonths(unit, age.months) + age.millis / 1000.0);
    }
    return unit.yearMonth
        ? DateFunctions.partOfMonths(unit, age.months)
        : DateFunctions.partOfDuration(unit, age.millis);
  }

  /** As {@code 3 years 1 mon 4 days 10:00:00}. */
  @Builtin(
      name = "AGE",
      takes = {TIMESTAMP, TIMESTAMP},
      gives = Outcome.TEXT)
  public static String writeAge(long timestamp, long earlier) {
    Age age = between(timestamp, earlier);
    String days =
        count(age.months / 12, "year")
            + count(age.months % 12, "mon")
            + count(age.millis / MILLIS_PER_DAY, "day");
    int time = (int) (age.millis % MILLIS_PER_DAY);
    return time == 0 && !days.isEmpty()
        ? days.strip()
        : days + (time < 0 ? "-" : "") + Casts.writeTime(Math.abs(time));
  }

  private static String count(long count, String unit) {
    return count == 0 ? "" : count + " " + unit + (count == 1 ? " " : "s ");
  }
}
