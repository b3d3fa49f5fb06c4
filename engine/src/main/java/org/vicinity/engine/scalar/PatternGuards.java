package org.vicinity.engine.scalar;

import java.util.Objects;
import java.util.regex.Matcher;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The operators that match SQL's patterns, by matchers that poll. */
final class PatternGuards {
  private static final int NO_ESCAPE = -1;

  private PatternGuards() {}

  /** {@code text LIKE pattern [ESCAPE character]}. */
  static boolean like(ScalarCall call) {
    return new LikePattern(call.text(1), escapeOf(call), false).matches(call.text(0));
  }

  static boolean ilike(ScalarCall call) {
    return new LikePattern(call.text(1), escapeOf(call), true).matches(call.text(0));
  }

  /** {@code text SIMILAR TO pattern [ESCAPE character]}. */
  static boolean similar(ScalarCall call) {
    String regex = similarToRegex(Regex.requireShort(call.text(1)), escapeOf(call));
    return Regex.of(regex, "").apply(call.text(0), Matcher::matches);
  }

  private static int escapeOf(ScalarCall call) {
    String escape = Objects.requireNonNullElse((String) call.get(2), "");
    if (escape.length() > 1) {
      throw new VicinityException(
          SqlState.BAD_DATA, "Invalid escape character " + Values.show(escape));
    }
    return escape.isEmpty() ? NO_ESCAPE : escape.charAt(0);
  }

  private static String similarToRegex(String pattern, int escape) {
    StringBuilder regex = new StringBuilder();
    int openClasses = 0;
    for (int at = 0; at < pattern.length(); at++) {
      char character = pattern.charAt(at);
      if (character == escape) {
        regex.append('\\').append(pattern, ++at, Math.min(at + 1, pattern.length()));
      } else if (character == '\\' || (openClasses == 0 && ".^$".indexOf(character) >= 0)) {
        regex.append('\\').append(character);
      } else if (openClasses == 0 && (character == '%' || character == '_')) {
        regex.append(character == '%' ? ".*" : ".");
      } else {
        openClasses += character == '[' ? 1 : character == ']' && openClasses > 0 ? -1 : 0;
        regex.append(character);
      }
    }
    return regex.toString();
  }
}
