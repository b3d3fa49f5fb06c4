package org.vicinity.engine.builtin;

import static java.time.temporal.ChronoField.ALIGNED_WEEK_OF_MONTH;
import static java.time.temporal.ChronoField.ALIGNED_WEEK_OF_YEAR;
import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_WEEK;
import static java.time.temporal.ChronoField.DAY_OF_YEAR;
import static java.time.temporal.ChronoField.ERA;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.SECOND_OF_DAY;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR;

import com.google.common.base.Strings;
import com.google.common.math.LongMath;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.time.temporal.TemporalField;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.builtin.DateTemplate.Item;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Reads one text by a {@link DateTemplate}. As in PostgreSQL any separator matches any other, and
 * text after the pattern's end is ignored. A part of the date that is missing or zero is an error.
 */
final class DateReader {
  /** A year given by its last digits is the nearest such year to this one. */
  private static final int PIVOT_YEAR = 2020;

  private static final int MAX_DIGITS = 9;

  private final String text;
  private final DateTemplate pattern;
  private final Map<TemporalField, Long> fields = new HashMap<>();
  private int at;
  private int offsetSign = 1;
  private long offsetMinutes;
  private long century;

  DateReader(String text, DateTemplate pattern) {
    this.text = text;
    this.pattern = pattern;
  }

  LocalDate readDate() {
    return readLocal().toLocalDate();
  }

  /** The moment in UTC. */
  LocalDateTime read() {
    return readLocal().minusMinutes(offsetSign * offsetMinutes);
  }

  private LocalDateTime readLocal() {
    try {
      List<Item> items = pattern.items;
      for (int i = 0; i < items.size(); i++) {
        DateKeyword keyword = items.get(i).keyword();
        if (keyword == null) {
          skipLiteral(items.get(i).text());
        } else {
          read(keyword, items.get(i), i + 1 < items.size() ? items.get(i + 1) : null);
        }
      }
      return date().atTime(time());
    } catch (DateTimeException e) {
      throw new VicinityException(
          SqlState.BAD_DATA,
          "%s does not fit the pattern %s: %s"
              .formatted(Values.show(text), Values.show(pattern.text), e.getMessage()),
          e);
    }
  }

  private void skipLiteral(String literal) {
    if (!literal.isBlank()) {
      skipSpaces();
    }
    if (at < text.length()
        && (Character.isLetterOrDigit(literal.codePointAt(0))
            || !Character.isLetterOrDigit(text.codePointAt(at)))) {
      at = text.offsetByCodePoints(at, 1);
    }
  }

  private void skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private void read(DateKeyword keyword, Item item, @Nullable Item next) {
    skipSpaces();
    TemporalField field = keyword.field;
    if (at == text.length() && (field == null || field.isTimeBased())) {
      return;
    } else if (field != null && !keyword.names.isEmpty()) {
      set(field, keyword.firstValue() + readName(keyword));
      return;
    } else if (keyword == DateKeyword.TZH) {
      // A separator in the pattern may have taken the sign.
      at += text.startsWith("+", at) || text.startsWith("-", at) ? 1 : 0;
      offsetSign = text.startsWith("-", at - 1) ? -1 : 1;
    }
    boolean touchesNumber =
        next != null
            && next.keyword() != null
            && next.keyword().names.isEmpty()
            && item.ordinal().isEmpty();
    String digits =
        readDigits(keyword, touchesNumber && !item.isCompact() ? keyword.width : MAX_DIGITS);
    if (keyword == DateKeyword.Y_YYY && text.startsWith(",", at)) {
      at++;
      digits += readDigits(keyword, 3);
    }
    at = Math.min(at + item.ordinal().length(), text.length());
    store(keyword, digits);
  }

  /** The place of the longest name that comes next. */
  private int readName(DateKeyword keyword) {
    String name =
        keyword.names.stream()
            .filter(each -> text.regionMatches(true, at, each, 0, each.length()))
            .max(Comparator.comparingInt(String::length))
            .orElseThrow(() -> missing(keyword));
    at += name.length();
    return keyword.names.indexOf(name);
  }

  private String readDigits(DateKeyword keyword, int most) {
    int start = at;
    while (at < text.length()
        && at - start < most
        && text.charAt(at) >= '0'
        && text.charAt(at) <= '9') {
      at++;
    }
    if (at == start) {
      throw missing(keyword);
    }
    return text.substring(start, at);
  }

  private DateTimeException missing(DateKeyword keyword) {
    return new DateTimeException("there is no %s at character %d".formatted(keyword.word, at + 1));
  }

  private void store(DateKeyword keyword, String digits) {
    long value = Long.parseLong(digits);
    if (keyword.field == null) {
      switch (keyword) {
        case TZH -> offsetMinutes += 60 * HOUR_OF_DAY.checkValidValue(value);
        case TZM -> offsetMinutes += MINUTE_OF_HOUR.checkValidValue(value);
        case CC -> century = value;
        case IDDD -> {
          set(IsoFields.WEEK_OF_WEEK_BASED_YEAR, (value + 6) / 7);
          set(DAY_OF_WEEK, (value + 6) % 7 + 1);
        }
        default -> throw new DateTimeException(keyword.word + " is only for TO_CHAR");
      }
    } else if (keyword.field.equals(NANO_OF_SECOND)) {
      set(NANO_OF_SECOND, Long.parseLong(Strings.padEnd(digits, MAX_DIGITS, '0')));
    } else if (keyword.isShortYear() && digits.length() < 4) {
      long cycle = LongMath.pow(10, Math.max(2, Math.max(keyword.width, digits.length())));
      set(
          keyword.field,
          PIVOT_YEAR - cycle / 2 + Math.floorMod(value - PIVOT_YEAR + cycle / 2, cycle));
    } else {
      set(keyword.field, value);
    }
  }

  private void set(TemporalField field, long value) {
    Long earlier = fields.put(field, field.range().checkValidValue(value, field));
    if (earlier != null && earlier != value) {
      throw new DateTimeException(
          field + " is given twice" + (field.equals(MONTH_OF_YEAR) ? ". Minutes are MI" : ""));
    }
  }

  private int get(TemporalField field, int otherwise) {
    return fields.containsKey(field) ? Math.toIntExact(fields.get(field)) : otherwise;
  }

  private LocalDate date() {
    if (get(ERA, 1) == 0) {
      throw new DateTimeException("the year is before 1");
    } else if (fields.containsKey(JulianFields.JULIAN_DAY)) {
      return LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, get(JulianFields.JULIAN_DAY, 0));
    } else if (fields.containsKey(IsoFields.WEEK_BASED_YEAR)
        || fields.containsKey(IsoFields.WEEK_OF_WEEK_BASED_YEAR)) {
      return isoDate();
    }
    int year = get(YEAR, 1);
    if (century > 0) {
      year = Math.toIntExact((century - 1) * 100 + Math.floorMod(year - 1, 100) + 1);
    }
    if (fields.containsKey(DAY_OF_MONTH) || fields.containsKey(MONTH_OF_YEAR)) {
      return LocalDate.of(
          year, get(MONTH_OF_YEAR, 1), get(DAY_OF_MONTH, get(ALIGNED_WEEK_OF_MONTH, 1) * 7 - 6));
    }
    return LocalDate.ofYearDay(year, get(DAY_OF_YEAR, get(ALIGNED_WEEK_OF_YEAR, 1) * 7 - 6));
  }

  private LocalDate isoDate() {
    if (Stream.of(YEAR, MONTH_OF_YEAR, DAY_OF_MONTH, DAY_OF_YEAR).anyMatch(fields::containsKey)) {
      throw new DateTimeException("IYYY and IW do not go with YYYY, MM or DD");
    }
    // The fourth of January is always in week 1.
    return LocalDate.of(get(IsoFields.WEEK_BASED_YEAR, 1), 1, 4)
        .plusWeeks(get(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1) - 1L)
        .with(DAY_OF_WEEK, get(DAY_OF_WEEK, 1));
  }

  private LocalTime time() {
    LocalTime given = LocalTime.ofSecondOfDay(get(SECOND_OF_DAY, 0));
    int hour = get(HOUR_OF_DAY, given.getHour());
    if (fields.containsKey(CLOCK_HOUR_OF_AMPM) || fields.containsKey(AMPM_OF_DAY)) {
      hour =
          CLOCK_HOUR_OF_AMPM.checkValidIntValue(get(CLOCK_HOUR_OF_AMPM, get(HOUR_OF_DAY, 12))) % 12
              + 12 * get(AMPM_OF_DAY, 0);
    }
    return LocalTime.of(
        hour,
        get(MINUTE_OF_HOUR, given.getMinute()),
        get(SECOND_OF_MINUTE, given.getSecond()),
        get(NANO_OF_SECOND, 0));
  }
}
