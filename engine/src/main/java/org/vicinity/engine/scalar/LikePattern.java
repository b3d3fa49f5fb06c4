package org.vicinity.engine.scalar;

import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Matches LIKE patterns without recursion. After a mismatch only the latest {@code %} takes one
 * more character, since whatever an earlier one could take, the latest can too. So the time is at
 * most the text's length times the length of the longest piece between two {@code %}.
 */
final class LikePattern {
  private final String pattern;
  private final int escape;
  private final boolean ignoresCase;

  LikePattern(String pattern, int escape, boolean ignoresCase) {
    this.pattern = pattern;
    this.escape = escape;
    this.ignoresCase = ignoresCase;
    for (int at = pattern.indexOf(escape); at >= 0; at = pattern.indexOf(escape, at + 2)) {
      if (at + 1 == pattern.length()) {
        throw new VicinityException(
            SqlState.BAD_DATA,
            "The pattern " + Values.show(pattern) + " ends in its escape character");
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
    boolean isEscaped = pattern.charAt(at) == escape;
    int start = isEscaped ? at + 1 : at;
    int item = pattern.codePointAt(start);
    return (item == '_' && !isEscaped) || isSame(item, character)
        ? start + Character.charCount(item)
        : -1;
  }

  private boolean isSame(int a, int b) {
    return a == b || (ignoresCase && Character.toLowerCase(a) == Character.toLowerCase(b));
  }
}
