package org.vicinity.engine.scalar;

import static java.util.Objects.requireNonNull;
import static org.vicinity.engine.scalar.ValueSizes.Part.CHARACTERS;
import static org.vicinity.engine.scalar.ValueSizes.Part.ELEMENTS;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import org.apache.calcite.runtime.Like;
import org.apache.calcite.runtime.SqlFunctions;
import org.jspecify.annotations.Nullable;

/** The functions that match patterns. They give Calcite's answers, by matchers that poll. */
final class PatternGuards {
  /** Calcite keeps these two to itself. Calling them keeps its dialects exactly. */
  private static final Method SIMILAR_TO_REGEX =
      hidden(Like.class, "sqlToRegexSimilar", String.class, CharSequence.class);

  private static final Method LETTERS_TO_FLAGS =
      hidden(SqlFunctions.RegexFunction.class, "makeRegexpFlags", String.class);

  private PatternGuards() {}

  private static Method hidden(Class<?> owner, String name, Class<?>... parameters) {
    try {
      Method method = owner.getDeclaredMethod(name, parameters);
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("Calcite no longer has " + name, e);
    }
  }

  private static Object invoke(Method method, @Nullable Object... arguments) {
    return requireNonNull(new ScalarCall(method, null, arguments).proceed());
  }

  private static int flags(@Nullable Object letters) {
    return letters == null ? 0 : (int) invoke(LETTERS_TO_FLAGS, letters);
  }

  /** {@code text LIKE pattern [ESCAPE character]}. */
  static boolean like(ScalarCall call) {
    return new LikePattern(call.text(1), (String) call.get(2), false).matches(call.text(0));
  }

  static boolean ilike(ScalarCall call) {
    return new LikePattern(call.text(1), (String) call.get(2), true).matches(call.text(0));
  }

  /** {@code text SIMILAR TO pattern [ESCAPE character]}. */
  static boolean similar(ScalarCall call) {
    String regex = (String) invoke(SIMILAR_TO_REGEX, Regex.requireShort(call.text(1)), call.get(2));
    return Regex.of(regex, 0).apply(call.text(0), Matcher::matches);
  }

  /** {@code REGEXP_LIKE(text, pattern [, flags])}. */
  static boolean find(ScalarCall call) {
    return Regex.of(call.text(1), flags(call.get(2))).apply(call.text(0), Matcher::find);
  }

  /** {@code REGEXP_REPLACE(text, pattern, replacement [, flags])}. */
  static String replace(ScalarCall call) {
    String replacement =
        SqlFunctions.RegexFunction.replaceNonDollarIndexedString(Regex.requireShort(call.text(2)));
    boolean all = call.get(3) instanceof String letters && letters.contains("g");
    return Regex.of(call.text(1), flags(call.get(3)))
        .apply(call.text(0), matcher -> replace(matcher, replacement, all));
  }

  private static String replace(Matcher matcher, String replacement, boolean all) {
    long references = replacement.chars().filter(c -> c == '$').count();
    StringBuilder result = new StringBuilder();
    for (boolean found = matcher.find(); found; found = all && matcher.find()) {
      CHARACTERS.require(result.length() + (double) references * longestGroup(matcher));
      matcher.appendReplacement(result, replacement);
    }
    return matcher.appendTail(result).toString();
  }

  private static int longestGroup(Matcher matcher) {
    int longest = 0;
    for (int group = 0; group <= matcher.groupCount(); group++) {
      longest = Math.max(longest, matcher.end(group) - matcher.start(group));
    }
    return longest;
  }

  /** {@code STRING_TO_ARRAY(text, delimiter [, null_text])}, whose delimiter is a pattern. */
  static @Nullable Object split(ScalarCall call) {
    if (!(call.get(1) instanceof String delimiter)) {
      ELEMENTS.require(call.size(0));
      return call.proceed();
    } else if (delimiter.isEmpty()) {
      return call.proceed();
    }
    String text = call.text(0);
    List<@Nullable String> parts =
        new ArrayList<>(Regex.of(delimiter, 0).apply(text, matcher -> split(text, matcher)));
    parts.replaceAll(part -> Objects.equals(part, call.get(2)) ? null : part);
    return parts;
  }

  /** As {@link String#split(String)} does. */
  private static List<String> split(String text, Matcher delimiters) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    while (delimiters.find()) {
      if (delimiters.end() > 0) {
        parts.add(text.substring(from, delimiters.start()));
        ELEMENTS.require(parts.size());
        from = delimiters.end();
      }
    }
    parts.add(text.substring(from));
    while (from > 0 && !parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) {
      parts.remove(parts.size() - 1);
    }
    return parts;
  }
}
