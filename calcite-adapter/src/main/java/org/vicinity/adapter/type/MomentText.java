package org.vicinity.adapter.type;

import com.google.common.base.Strings;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads ISO 8601 and its everyday kin, such as {@code 2024/1/5 9:30 PM}. The year always comes
 * first, so a day is never taken for a month.
 */
final class MomentText {
  private static final String DAY =
      "(?:(?<year>\\d{4}|[+-]\\d{4,9})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)|(?<packed>\\d{8}))";
  private static final String CLOCK =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?:\\.(?<fraction>\\d{0,9})\\d*+)?)?"
          + " ?(?<half>[AP]M)? ?(?:Z|UTC|(?<offset>[+-]\\d\\d(?::?\\d\\d){0,2}))?";
  private static final Pattern MOMENT =
      Pattern.compile("(?i)" + DAY + "(?:(?:T| ++)" + CLOCK + ")?");
  private static final Pattern TIME = Pattern.compile("(?i)(?:" + DAY + "(?:T| ++))?" + CLOCK);

  private MomentText() {}

  /** With no time it is midnight, and with no offset it is in UTC. */
  static OffsetDateTime read(String text) {
    Matcher parts = match(MOMENT, text);
    LocalDate day =
        parts.group("packed") != null
            ? LocalDate.parse(parts.group("packed"), DateTimeFormatter.BASIC_ISO_DATE)
            : LocalDate.of(number(parts, "year"), number(parts, "month"), number(parts, "day"));
    String offset = parts.group("offset");
    return OffsetDateTime.of(
        day, time(parts), offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
  }

  static LocalTime readTime(String text) {
    return time(match(TIME, text));
  }

  private static Matcher match(Pattern form, String text) {
    Matcher parts = form.matcher(text);
    if (!parts.matches()) {
      throw new DateTimeException("Not a date or time");
    }
    return parts;
  }

  private static LocalTime time(Matcher parts) {
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      hour =
          ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
              + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    int nanos =
        Integer.parseInt(Strings.padEnd(Strings.nullToEmpty(parts.group("fraction")), 9, '0'));
    return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos);
  }

  private static int number(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
