package org.vicinity.engine.builtin;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.TimeUnit;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.scalar.GuardedLibrary;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * An interval as PostgreSQL writes it: {@code 2 weeks}, {@code 1 hour 30 minutes}, {@code 1 day
 * 02:00}.
 */
@GuardedLibrary
public record IntervalText(int months, long millis) {
  /** The functions that cast text to either kind of interval. */
  public static final String TO_DURATION = "$TO_DURATION";

  public static final String TO_MONTHS = "$TO_MONTHS";

  private static final String AMOUNT = "(?:\\d{1,18}(?:\\.\\d*+)?|\\.\\d++)";
  private static final Pattern PART =
      Pattern.compile(
          "\\G[\\s,@]*+(?<sign>[+-]?)\\s*+(?:"
              + "(?<hours>\\d{1,9}):(?<minutes>[0-5]?\\d)(?::(?<seconds>[0-5]?\\d(?:\\.\\d*+)?))?"
              + "|(?<amount>"
              + AMOUNT
              + ")\\s*+(?<unit>[a-z]*+))(?<!\\d(?=[\\d:.-]))");
  private static final int DAYS_PER_MONTH = 30;

  public static IntervalText parse(String text) {
    String words = text.strip().toLowerCase(Locale.ROOT);
    boolean isPast = words.endsWith(" ago");
    words = isPast ? words.substring(0, words.length() - " ago".length()).strip() : words;
    double months = 0;
    double millis = 0;
    int end = 0;
    for (Matcher part = PART.matcher(words); part.find(); end = part.end()) {
      int sign = part.group("sign").equals("-") != isPast ? -1 : 1;
      if (part.group("hours") != null) {
        millis +=
            sign
                * 1000
                * (number(part, "hours") * 3600
                    + number(part, "minutes") * 60
                    + number(part, "seconds"));
        continue;
      }
      // A bare number is days before a time of day, and else seconds.
      String bare = part.end() < words.length() ? "day" : "second";
      TimeUnit unit =
          DateUnits.named(part.group("unit").isEmpty() ? bare : part.group("unit"))
              .filter(DateUnits::isLength)
              .orElseThrow(() -> notAnInterval(text));
      double length = sign * number(part, "amount") * unit.multiplier.doubleValue();
      if (unit == TimeUnit.MONTH) {
        months += (long) length;
        millis += length % 1 * DAYS_PER_MONTH * MILLIS_PER_DAY;
      } else if (unit.yearMonth) {
        months += Math.rint(length);
      } else {
        millis += length;
      }
    }
    if (end == 0 || end < words.length()) {
      throw notAnInterval(text);
    }
    return new IntervalText(Math.toIntExact((long) months), EpochTime.millis(millis));
  }

  private static double number(Matcher part, String group) {
    return Double.parseDouble(Objects.requireNonNullElse(part.group(group), "0"));
  }

  private static VicinityException notAnInterval(String text) {
    return new VicinityException(
        SqlState.BAD_CAST,
        "%s is not an interval such as '7 days' or '1 hour 30 minutes'"
            .formatted(Values.show(text)));
  }

  /** Whether text ends in a unit of months or more, as the end of {@code n || ' years'} does. */
  public static boolean endsInMonths(String text) {
    return DateUnits.named(text.strip()).filter(unit -> unit.yearMonth).isPresent();
  }

  @Builtin(name = TO_DURATION, takes = Operand.TEXT, gives = Outcome.DURATION)
  public static long readDuration(String text) {
    IntervalText interval = parse(text);
    requireNone(
        interval.months, text, "has months or years, so it needs the word INTERVAL before it");
    return interval.millis;
  }

  @Builtin(name = TO_MONTHS, takes = Operand.TEXT, gives = Outcome.MONTHS)
  public static int readMonths(String text) {
    IntervalText interval = parse(text);
    requireNone(interval.millis, text, "is not a whole number of months");
    return interval.months;
  }

  private static void requireNone(long rest, String text, String problem) {
    if (rest != 0) {
      throw new VicinityException(
          SqlState.BAD_CAST, "The interval " + Values.show(text) + " " + problem);
    }
  }
}
