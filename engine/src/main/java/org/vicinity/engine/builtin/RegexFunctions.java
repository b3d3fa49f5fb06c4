package org.vicinity.engine.builtin;

import static org.vicinity.engine.builtin.Operand.TEXT;
import static org.vicinity.engine.scalar.ValueSizes.Part.CHARACTERS;

import com.google.common.base.Strings;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.engine.scalar.GuardedLibrary;
import org.vicinity.engine.scalar.Regex;

/** The functions and operators that take a regular expression, in PostgreSQL's dialect. */
@GuardedLibrary
public final class RegexFunctions {
  private RegexFunctions() {}

  @Builtin(
      name = {"POSIX REGEX CASE SENSITIVE", "REGEXP_LIKE"},
      takes = {TEXT, TEXT},
      gives = Outcome.BOOLEAN)
  public static boolean hasMatch(String text, String regex) {
    return hasMatch(text, regex, "");
  }

  @Builtin(
      name = "REGEXP_LIKE",
      takes = {TEXT, TEXT, TEXT},
      gives = Outcome.BOOLEAN)
  public static boolean hasMatch(String text, String regex, String flags) {
    return Regex.of(regex, flags).apply(text, Matcher::find);
  }

  @Builtin(
      name = "POSIX REGEX CASE INSENSITIVE",
      takes = {TEXT, TEXT},
      gives = Outcome.BOOLEAN)
  public static boolean hasMatchInAnyCase(String text, String regex) {
    return hasMatch(text, regex, "i");
  }

  @Builtin(
      name = "NEGATED POSIX REGEX CASE SENSITIVE",
      takes = {TEXT, TEXT},
      gives = Outcome.BOOLEAN)
  public static boolean hasNoMatch(String text, String regex) {
    return !hasMatch(text, regex);
  }

  @Builtin(
      name = "NEGATED POSIX REGEX CASE INSENSITIVE",
      takes = {TEXT, TEXT},
      gives = Outcome.BOOLEAN)
  public static boolean hasNoMatchInAnyCase(String text, String regex) {
    return !hasMatchInAnyCase(text, regex);
  }

  /** The first match, or its first group if the expression has one. */
  @Builtin(
      name = "SUBSTRING",
      takes = {TEXT, TEXT},
      gives = Outcome.TEXT_OR_NULL)
  public static @Nullable String firstMatch(String text, String regex) {
    return Regex.of(regex, "")
        .apply(text, matcher -> matcher.results().findFirst())
        .map(match -> match.group(Math.min(1, match.groupCount())))
        .orElse(null);
  }

  @Builtin(
      name = "REGEXP_REPLACE",
      takes = {TEXT, TEXT, TEXT},
      gives = Outcome.TEXT)
  public static String replaceMatches(String text, String regex, String replacement) {
    return replaceMatches(text, regex, replacement, "");
  }

  @Builtin(
      name = "REGEXP_REPLACE",
      takes = {TEXT, TEXT, TEXT, TEXT},
      gives = Outcome.TEXT)
  public static String replaceMatches(String text, String regex, String replacement, String flags) {
    Regex.requireShort(replacement);
    boolean all = flags.contains("g");
    return Regex.of(regex, flags.replace("g", ""))
        .apply(
            text,
            matcher -> {
              StringBuilder result = new StringBuilder();
              int copied = 0;
              for (boolean found = matcher.find(); found; found = all && matcher.find()) {
                // Java finds an empty match between the two halves of an emoji too.
                if (matcher.start() == text.length()
                    || !Character.isLowSurrogate(text.charAt(matcher.start()))) {
                  expand(replacement, matcher, result.append(text, copied, matcher.start()));
                  copied = matcher.end();
                }
              }
              return result.append(text, copied, text.length()).toString();
            });
  }

  /** A backslash before a digit stands for that group, and before {@code &} for the whole match. */
  private static void expand(String replacement, Matcher match, StringBuilder result) {
    CurrentControl.poll();
    for (int at = 0; at < replacement.length(); at++) {
      boolean isEscape = replacement.charAt(at) == '\\' && at + 1 < replacement.length();
      char next = isEscape ? replacement.charAt(at + 1) : ' ';
      if (next == '&' || (next >= '0' && next <= '9')) {
        int group = next == '&' ? 0 : next - '0';
        result.append(group > match.groupCount() ? "" : Strings.nullToEmpty(match.group(group)));
        at++;
      } else {
        result.append(replacement.charAt(at));
        at += next == '\\' ? 1 : 0;
      }
      CHARACTERS.require(result.length());
    }
  }
}
