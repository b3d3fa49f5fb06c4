package org.vicinity.engine.builtin;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.base.Strings;
import com.google.common.math.LongMath;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.scalar.Regex;

/** A pattern of TO_CHAR, TO_DATE or TO_TIMESTAMP, such as {@code YYYY-MM-DD}, in any case. */
final class DateTemplate {
  private static final Cache<String, DateTemplate> COMPILED =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(100_000)
          .weigher((String text, DateTemplate compiled) -> 32 + text.length())
          .build();

  /**
   * A keyword, or one character of literal text.
   *
   * @param text the character, or the keyword in the case that it was written in
   * @param isCompact whether FM has turned padding off
   * @param ordinal TH as it was written after a number, or nothing
   */
  record Item(@Nullable DateKeyword keyword, String text, boolean isCompact, String ordinal) {}

  final String text;
  final List<Item> items = new ArrayList<>();

  static DateTemplate of(String text) {
    return COMPILED.get(Regex.requireShort(text), DateTemplate::new);
  }

  private DateTemplate(String text) {
    this.text = text;
    boolean isQuoted = false;
    boolean isCompact = false;
    for (int at = 0; at < text.length(); ) {
      DateKeyword keyword = isQuoted ? null : keywordAt(at);
      if (keyword != null) {
        int end = at + keyword.word.length();
        String ordinal = has(end, "TH") ? text.substring(end, end + 2) : "";
        items.add(new Item(keyword, text.substring(at, end), isCompact, ordinal));
        isCompact = false;
        at = end + ordinal.length();
      } else if (!isQuoted && (has(at, "FM") || has(at, "TM") || has(at, "FX"))) {
        isCompact |= !has(at, "FX");
        at += 2;
      } else if (text.charAt(at) == '"') {
        isQuoted = !isQuoted;
        at++;
      } else {
        boolean isEscape = has(at, "\\\"") || (isQuoted && has(at, "\\") && at + 1 < text.length());
        int start = isEscape ? at + 1 : at;
        at = text.offsetByCodePoints(start, 1);
        items.add(new Item(null, text.substring(start, at), false, ""));
      }
    }
  }

  private boolean has(int at, String word) {
    return text.regionMatches(true, at, word, 0, word.length());
  }

  /** Only a name may be capitalised, so that the "Of" and "Id" of plain words stay as they are. */
  private @Nullable DateKeyword keywordAt(int at) {
    for (DateKeyword keyword : DateKeyword.values()) {
      String word = keyword.word;
      if (has(at, word)
          && (word.length() > 2
              || keyword == DateKeyword.DY
              || text.startsWith(word, at)
              || text.startsWith(word.toLowerCase(Locale.ROOT), at))) {
        return keyword;
      }
    }
    return null;
  }

  String format(LocalDateTime moment) {
    StringBuilder result = new StringBuilder();
    for (Item item : items) {
      DateKeyword keyword = item.keyword;
      if (keyword == null) {
        result.append(item.text);
      } else if (!keyword.names.isEmpty()) {
        String name = keyword.names.get((int) (value(keyword, moment) - keyword.firstValue()));
        result.append(
            Strings.padEnd(inCaseOf(item.text, name), item.isCompact ? 0 : keyword.width, ' '));
      } else if (keyword != DateKeyword.TZ) {
        long value = value(keyword, moment);
        result.append(digits(keyword, value, item.isCompact));
        result.append(item.ordinal.isEmpty() ? "" : inCaseOf(item.ordinal, ordinalSuffix(value)));
      }
    }
    return result.toString();
  }

  private static long value(DateKeyword keyword, LocalDateTime moment) {
    if (keyword.field == null) {
      return switch (keyword) {
        case CC -> (moment.getYear() + 99) / 100;
        case IDDD ->
            (moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) - 1) * 7L
                + moment.getDayOfWeek().getValue();
        default -> 0;
      };
    }
    long value = moment.getLong(keyword.field);
    if (keyword.field.equals(ChronoField.NANO_OF_SECOND)) {
      return value / LongMath.pow(10, 9 - keyword.width);
    }
    return keyword.isShortYear() ? value % LongMath.pow(10, keyword.width) : value;
  }

  private static String digits(DateKeyword keyword, long value, boolean isCompact) {
    boolean isPadded =
        ChronoField.NANO_OF_SECOND.equals(keyword.field)
            || !(isCompact || ChronoField.SECOND_OF_DAY.equals(keyword.field));
    String digits = Strings.padStart(Long.toString(value), isPadded ? keyword.width : 0, '0');
    return switch (keyword) {
      case Y_YYY -> String.format(Locale.ROOT, "%d,%03d", value / 1000, value % 1000);
      case TZH, OF -> "+" + digits;
      default -> digits;
    };
  }

  private static String ordinalSuffix(long number) {
    return switch (number % 100 / 10 == 1 ? 0 : (int) (number % 10)) {
      case 1 -> "st";
      case 2 -> "nd";
      case 3 -> "rd";
      default -> "th";
    };
  }

  /** MONTH gives JUNE, Month gives June, and month gives june. */
  private static String inCaseOf(String keyword, String name) {
    if (Character.isLowerCase(keyword.charAt(0))) {
      return name.toLowerCase(Locale.ROOT);
    }
    return Character.isLowerCase(keyword.charAt(1)) ? name : name.toUpperCase(Locale.ROOT);
  }
}
