package org.vicinity.engine.scalar;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * PostgreSQL's regular expressions in Java's words. What only Java has, such as {@code \b}, stays.
 */
final class RegexDialect {
  private static final int ALWAYS = Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNIX_LINES;

  private static final Pattern TOKEN =
      Pattern.compile("(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\.|\\[:[a-zA-Z]+:]|\\[\\^?]?|.");

  private static final Map<String, String> OUTSIDE_CLASSES =
      Map.of(
          "\\m", "\\b(?=\\w)",
          "\\M", "\\b(?<=\\w)",
          "\\y", "\\b",
          "\\Y", "\\B");

  private RegexDialect() {}

  static int flags(String letters) {
    int flags = ALWAYS | Pattern.DOTALL;
    for (int i = 0; i < letters.length(); i++) {
      flags =
          switch (letters.charAt(i)) {
            case 'i' -> flags | Pattern.CASE_INSENSITIVE;
            case 'c' -> flags & ~Pattern.CASE_INSENSITIVE;
            case 'm', 'n' -> (flags | Pattern.MULTILINE) & ~Pattern.DOTALL;
            case 's' -> (flags | Pattern.DOTALL) & ~Pattern.MULTILINE;
            case 'q' -> flags | Pattern.LITERAL;
            default ->
                throw new VicinityException(
                    SqlState.BAD_ARGUMENT,
                    "A regular expression's flags are c, i, m, n, q and s, and g when replacing, but these are "
                        + Values.show(letters));
          };
    }
    return flags;
  }

  static String toJava(String regex, int flags) {
    if ((flags & Pattern.LITERAL) != 0) {
      return regex;
    }
    // Java's $ also matches before a last line break.
    boolean endsOnlyAtEnd =
        (flags & Pattern.MULTILINE) == 0 && !regex.matches("(?s).*\\(\\?[a-z]*m.*");
    StringBuilder java = new StringBuilder();
    int openClasses = 0;
    for (Matcher tokens = TOKEN.matcher(regex); tokens.find(); ) {
      String token = tokens.group();
      if (token.startsWith("[:")) {
        java.append(openClasses > 0 ? namedClass(token.substring(2, token.length() - 2)) : token);
      } else if (token.startsWith("[") || openClasses > 0) {
        openClasses += token.startsWith("[") ? 1 : token.equals("]") ? -1 : 0;
        java.append(token);
      } else {
        java.append(
            token.equals("$") && endsOnlyAtEnd
                ? "\\z"
                : OUTSIDE_CLASSES.getOrDefault(token, token));
      }
    }
    return java.toString();
  }

  private static String namedClass(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "word" -> "\\w";
      case "punct" -> "\\p{Punct}\\p{S}";
      case "ascii" -> "\\p{ASCII}";
      default -> "\\p{" + name + "}";
    };
  }
}
