package org.vicinity.formats.types;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.rows.FileType;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.VicinityException;

/**
 * The option date_format: an order of day and month, and perhaps a pattern too.
 *
 * <p>People write patterns as Java, PostgreSQL, Excel or strftime taught them. All are taken, since
 * Java's own meaning of "DD" and "YYYY" is never the one intended.
 */
public final class DatePattern {
  private static final Pattern TOKEN =
      Pattern.compile("'[^']*'|%-?.|HH24|HH12|(?i:MONTH|MON|MI|AM|PM)|(\\p{Alpha})\\1*|(?s:.)");
  private static final Map<String, String> STRFTIME =
      pairs("Y yyyy y yy m MM d dd e d b MMM B MMMM a EEE A EEEE H HH I hh M mi S ss f S p a z X");
  private static final Map<String, String> POSTGRES =
      pairs("HH24 HH HH12 hh MI mi MON MMM MONTH MMMM AM a PM a");

  private final @Nullable DateTimeFormatter formatter;
  private final boolean dayFirst;
  private final boolean hasTime;

  private DatePattern(@Nullable DateTimeFormatter formatter, boolean dayFirst, boolean hasTime) {
    this.formatter = formatter;
    this.dayFirst = dayFirst;
    this.hasTime = hasTime;
  }

  private static Map<String, String> pairs(String words) {
    String[] word = words.split(" ", -1);
    return IntStream.range(0, word.length / 2)
        .boxed()
        .collect(Collectors.toUnmodifiableMap(i -> word[2 * i], i -> word[2 * i + 1]));
  }

  public static DatePattern of(String option) {
    if (option.equalsIgnoreCase("DMY") || option.equalsIgnoreCase("MDY")) {
      return new DatePattern(null, option.equalsIgnoreCase("DMY"), false);
    }
    try {
      List<String> fields = fieldsOf(option);
      String letters = fields.stream().map(f -> f.substring(0, 1)).collect(Collectors.joining());
      DateTimeFormatter formatter = compile(fields);
      // A pattern that cannot read what it writes lacks a field: the year, say, or AM and PM.
      TemporalAccessor probe =
          formatter.parse(
              formatter.format(LocalDateTime.of(2001, 2, 3, 4, 5).atOffset(ZoneOffset.UTC)));
      boolean hasTime = letters.matches("(?s).*[Hhms].*");
      if (probe.query(TemporalQueries.localDate()) != null
          && hasTime == (probe.query(TemporalQueries.localTime()) != null)) {
        return new DatePattern(formatter, letters.indexOf('d') < letters.indexOf('M'), hasTime);
      }
    } catch (IllegalArgumentException | DateTimeException e) {
      throw refusal(option);
    }
    throw refusal(option);
  }

  private static VicinityException refusal(String option) {
    return Arguments.refusal(
        "date_format",
        "'DMY', 'MDY' or a pattern for a whole date, such as 'dd/MM/yyyy HH:mm' or '%d/%m/%Y'",
        CellText.show(option));
  }

  /** Returns the pattern as Java's fields, and as literals that each start with a quote. */
  private static List<String> fieldsOf(String option) {
    boolean strftime = option.contains("%");
    List<String> fields = new ArrayList<>();
    boolean afterHour = false;
    for (Matcher tokens = TOKEN.matcher(option); tokens.find(); ) {
      String field = strftime ? fromStrftime(tokens.group()) : fromLetters(tokens.group());
      if (field.equals("mi") || field.matches("(?i)mm?")) {
        boolean minutes = field.equals("mi") || afterHour;
        field = minutes ? "mm" : field.toUpperCase(Locale.ROOT);
      } else if (field.equals("SS") && !fields.contains("ss")) {
        field = "ss";
      }
      afterHour = field.startsWith("'") ? afterHour : field.matches("(?i)hh?");
      fields.add(field);
    }
    return fields;
  }

  private static String fromStrftime(String token) {
    if (!token.startsWith("%")) {
      return "'" + token;
    }
    String field = STRFTIME.get(token.substring(token.length() - 1));
    if (field == null) {
      throw new IllegalArgumentException(token);
    }
    return field;
  }

  private static String fromLetters(String token) {
    if (token.matches("'.*'")) {
      return token.substring(0, token.length() - 1);
    }
    if (!token.matches("\\p{Alnum}+") || token.equals("T") || CellText.isCount(token)) {
      return "'" + token;
    }
    if (token.matches("m{3,4}")) {
      return token.toUpperCase(Locale.ROOT);
    }
    String java = token.replace('Y', 'y').replace('D', 'd');
    return POSTGRES.getOrDefault(token.toUpperCase(Locale.ROOT), java);
  }

  private static DateTimeFormatter compile(List<String> fields) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    for (int i = 0; i < fields.size(); i++) {
      String field = fields.get(i);
      boolean standsAlone =
          (i == 0 || fields.get(i - 1).startsWith("'"))
              && (i == fields.size() - 1 || fields.get(i + 1).startsWith("'"));
      if (field.startsWith("'")) {
        builder.appendLiteral(field.substring(1));
      } else if (field.equals("yy")) {
        builder.appendValueReduced(ChronoField.YEAR, 2, 2, 1969); // As strptime has it.
      } else if (field.startsWith("y")) {
        builder.appendValue(ChronoField.YEAR, 4);
      } else if (field.startsWith("S")) {
        builder.appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, false);
      } else if (field.matches("[XxZ]+")) {
        builder.parseLenient().appendOffset("+HH", "Z").parseStrict();
      } else {
        // Between separators, the leading zero of a day, month or hour is optional.
        builder.appendPattern(
            standsAlone && field.matches("dd|MM|HH|hh") ? field.substring(1) : field);
      }
    }
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  boolean isDayFirst() {
    return dayFirst;
  }

  /** Whether this is an order alone, with no pattern. */
  boolean isOrderOnly() {
    return formatter == null;
  }

  FileType type() {
    return hasTime ? FileType.TIMESTAMP : FileType.DATE;
  }

  /** Returns a value of {@link #type}, or null if the text does not follow the pattern. */
  @Nullable Object parse(String text) {
    if (formatter == null) {
      return null;
    }
    try {
      TemporalAccessor parsed = formatter.parse(text);
      if (!hasTime) {
        return (int) LocalDate.from(parsed).toEpochDay();
      }
      if (parsed.isSupported(ChronoField.INSTANT_SECONDS)) {
        return Instant.from(parsed).toEpochMilli();
      }
      return LocalDateTime.from(parsed).toInstant(ZoneOffset.UTC).toEpochMilli();
    } catch (DateTimeException e) {
      return null;
    }
  }
}
