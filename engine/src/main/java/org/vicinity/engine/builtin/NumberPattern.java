package org.vicinity.engine.builtin;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.scalar.Regex;
import org.vicinity.udf.Arguments;

/**
 * TO_CHAR's patterns for numbers, such as {@code FM9,990.00}. A 9 is a digit that is left blank
 * before the number starts, and a 0 is always written. FM drops the blanks, and the last zeros.
 */
final class NumberPattern {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?<compact>FM)?(?<before>[^\\p{Alnum}.,\"]*+)(?<whole>[90][90,G]*+)?"
              + "(?<point>[.D](?<fraction>[90]*+))?(?<after>[^\\p{Alnum}.,\"]*+)");

  private final Matcher parts;
  private final boolean isCompact;

  NumberPattern(String text) {
    parts = FORM.matcher(Regex.requireShort(text));
    if (!parts.matches() || (part("whole") + part("fraction")).isEmpty()) {
      throw Arguments.refusal(
          "2 of TO_CHAR",
          "a pattern of 9, 0, commas and a point, such as 'FM9,990.00'",
          Values.show(text));
    }
    isCompact = !part("compact").isEmpty();
  }

  private String part(String name) {
    return Strings.nullToEmpty(parts.group(name));
  }

  /** A number that does not fit is written as # marks. */
  String format(BigDecimal number, RoundingMode rounding) {
    String whole = part("whole").replaceAll("[Gg]", ",");
    String fraction = part("fraction");
    String digits = number.abs().setScale(fraction.length(), rounding).unscaledValue().toString();
    String sign = number.signum() < 0 && !digits.equals("0") ? "-" : " ";
    int wholeDigits = whole.replace(",", "").length();
    int room = wholeDigits + fraction.length();
    boolean fits = digits.length() <= room;
    digits = fits ? Strings.padStart(digits, room, '0') : "#".repeat(room);

    String after = digits.substring(wholeDigits);
    if (isCompact) {
      int kept = Math.max(fraction.lastIndexOf('0'), CharMatcher.isNot('0').lastIndexIn(after)) + 1;
      after = after.substring(0, kept);
    }
    String before = sign + wholePart(whole, digits, after.isEmpty());
    return part("before")
        + (isCompact ? before.strip() : Strings.padStart(before, whole.length() + 1, ' '))
        + (part("point").isEmpty() ? "" : ".")
        + after
        + part("after");
  }

  private static String wholePart(String pattern, String digits, boolean needsDigit) {
    StringBuilder text = new StringBuilder();
    for (int at = 0, next = 0; at < pattern.length(); at++) {
      char place = pattern.charAt(at);
      char written = place == ',' ? place : digits.charAt(next++);
      boolean starts =
          place == '0'
              || (written != '0' && written != ',')
              || (needsDigit && at == pattern.length() - 1);
      if (starts || !text.isEmpty()) {
        text.append(written);
      }
    }
    return text.toString();
  }
}
