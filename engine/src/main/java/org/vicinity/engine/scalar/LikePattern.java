package org.vicinity.engine.scalar;

import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Matches LIKE patterns without recursion. After a mismatch only the latest {@code %} takes one
 * more character, since whatever an earlier one could take, the latest can too. So the time is at
 * most the text's length times the length of the longest piece between two {@code %}.
 *
 * <p>As in Calcite, {@code _} does not match a line break, and only ASCII letters have two cases.
 */
final class LikePattern {
  private static final int NO_ESCAPE = -1;
  private static final String LINE_BREAKS = "\n\r\u0085\u2028\u2029";

  private final String pattern;
  private final int escape;
  private final boolean ignoresCase;

  LikePattern(String pattern, @Nullable String escape, boolean ignoresCase) {
    if (escape != null && escape.length() != 1) {
      throw new VicinityException(
          SqlState.BAD_DATA, "Invalid escape character " + Values.show(escape));
    }
    this.pattern = pattern;
    this.escape = escape == null ? NO_ESCAPE : escape.charAt(0);
    this.ignoresCase = ignoresCase;
    if (escape != null) {
      checkEscapes();
    }
  }

  private void checkEscapes() {
    for (int at = pattern.indexOf(escape); at >= 0; at = pattern.indexOf(escape, at + 2)) {
      if (at + 1 == pattern.length()
          || ("_%" + (char) escape).indexOf(pattern.charAt(at + 1)) < 0) {
        throw new VicinityException(
            SqlState.BAD_DATA, "Invalid escape sequence " + Values.show(pattern) + ", " + at);
      }
    }
  }

  boolean matches(String text) {
    Ticker ticker = new Ticker();
    int inText = 0;
    int inPattern = 0;
    int afterPercent = -1;
    int percentTakesUpTo = 0;
    while (inText < text.length()) {
      ticker.tick();
      if (isPercent(inPattern)) {
        afterPercent = ++inPattern;
        percentTakesUpTo = inText;
        if (inPattern == pattern.length()) {
          return true;
        }
        continue;
      }
      int character = text.codePointAt(inText);
      int next = step(inPattern, character);
      if (next >= 0) {
        inPattern = next;
        inText += Character.charCount(character);
      } else if (afterPercent >= 0) {
        percentTakesUpTo += Character.charCount(text.codePointAt(percentTakesUpTo));
        inText = percentTakesUpTo;
        inPattern = afterPercent;
      } else {
        return false;
      }
    }
    while (isPercent(inPattern)) {
      inPattern++;
    }
    return inPattern == pattern.length();
  }

  private boolean isPercent(int at) {
    return at < pattern.length() && pattern.charAt(at) == '%' && escape != '%';
  }

  /** Where the pattern goes on after its item at {@code at} takes a character; -1 if it cannot. */
  private int step(int at, int character) {
    if (at == pattern.length()) {
      return -1;
    }
    int item = pattern.codePointAt(at);
    if (item == escape) {
      return isSame(pattern.charAt(at + 1), character) ? at + 2 : -1;
    }
    boolean takes = item == '_' ? LINE_BREAKS.indexOf(character) < 0 : isSame(item, character);
    return takes ? at + Character.charCount(item) : -1;
  }

  private boolean isSame(int a, int b) {
    return a == b || (ignoresCase && lower(a) == lower(b));
  }

  private static int lower(int character) {
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
  }
}
