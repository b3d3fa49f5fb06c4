package org.vicinity.engine.scalar;

import static java.util.Objects.requireNonNull;
import static org.vicinity.engine.scalar.ValueSizes.Part.CHARACTERS;
import static org.vicinity.engine.scalar.ValueSizes.Part.ELEMENTS;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.CurrentControl;

/** The text functions that can make a large value from small ones, or take quadratic time. */
final class TextGuards {
  private static final long MAX_COMPARISONS = 2_000_000_000;

  /** The library's search is left to find at most this many characters, as it cannot poll. */
  private static final int SHORT_NEEDLE = 32;

  private TextGuards() {}

  /** {@code REPEAT(text, times)}. */
  static void repeat(ScalarCall call) {
    CHARACTERS.require(call.size(0) * call.number(1));
    if (call.size(0) == 0) {
      call.set(1, 0);
    }
  }

  /** {@code LPAD(text, length, ...)}, {@code RPAD}, and a cast to {@code CHAR(length)}. */
  static void pad(ScalarCall call) {
    if (call.get(0) != null && call.number(1) > call.size(0)) {
      CHARACTERS.require(call.number(1));
    }
  }

  static void join(ScalarCall call) {
    CHARACTERS.require(call.totalSize());
  }

  /** {@code CONCAT_WS(separator, values...)}. */
  static void joinWithSeparator(ScalarCall call) {
    int values = ((Object[]) requireNonNull(call.get(1))).length;
    CHARACTERS.require(call.size(1) + call.size(0) * (values - 1));
  }

  /** Calcite's {@code trim(left, right, characters, text)}. */
  static void trim(ScalarCall call) {
    ValueSizes.requireComparisons(call.size(2) * call.size(3), MAX_COMPARISONS);
  }

  /** {@code POSITION(needle IN text [FROM start])}. */
  static @Nullable Object position(ScalarCall call) {
    if (call.count() == 2 && call.get(0) instanceof String needle) {
      int at = indexOf(call.text(1), needle, 0);
      return at < 0 ? 0 : call.text(1).codePointCount(0, at) + 1;
    }
    ValueSizes.requireComparisons(call.size(0) * call.size(1), MAX_COMPARISONS);
    return call.proceed();
  }

  /** {@code REPLACE(text, needle, replacement)}. */
  static String replace(ScalarCall call) {
    String text = call.text(0);
    String needle = call.text(1);
    if (needle.isEmpty()) {
      return text;
    }
    StringBuilder result = new StringBuilder();
    int from = 0;
    for (int at = indexOf(text, needle, 0); at >= 0; at = indexOf(text, needle, from)) {
      result.append(text, from, at).append(call.text(2));
      if (result.length() > text.length()) {
        CHARACTERS.require(result.length());
      }
      from = at + needle.length();
    }
    return from == 0 ? text : result.append(text, from, text.length()).toString();
  }

  /** {@code SPLIT_PART(text, delimiter, n)}, without making the other parts. */
  static @Nullable Object splitPart(ScalarCall call) {
    String text = call.text(0);
    String delimiter = call.text(1);
    if (delimiter.isEmpty()) {
      return call.proceed();
    }
    long wanted = (long) call.number(2);
    if (wanted < 0) {
      wanted += countParts(text, delimiter) + 1;
    }
    int from = 0;
    for (long part = 1; part <= wanted; part++) {
      int end = indexOf(text, delimiter, from);
      if (part == wanted) {
        return text.substring(from, end < 0 ? text.length() : end);
      } else if (end < 0) {
        break;
      }
      from = end + delimiter.length();
    }
    return "";
  }

  /** {@code STRING_TO_ARRAY(text, delimiter [, null_text])}. Calcite's delimiter is a pattern. */
  static List<@Nullable String> split(ScalarCall call) {
    String text = call.text(0);
    String delimiter = (String) call.get(1);
    List<@Nullable String> parts = new ArrayList<>();
    if (delimiter == null) {
      ELEMENTS.require(text.length());
      text.codePoints().forEachOrdered(character -> parts.add(Character.toString(character)));
    } else if (!text.isEmpty()) {
      int from = 0;
      for (int at; !delimiter.isEmpty() && (at = indexOf(text, delimiter, from)) >= 0; ) {
        parts.add(text.substring(from, at));
        ELEMENTS.require(parts.size());
        from = at + delimiter.length();
      }
      parts.add(text.substring(from));
    }
    parts.replaceAll(part -> Objects.equals(part, call.get(2)) ? null : part);
    return parts;
  }

  private static int countParts(String text, String delimiter) {
    int parts = 1;
    for (int at = indexOf(text, delimiter, 0);
        at >= 0;
        at = indexOf(text, delimiter, at + delimiter.length())) {
      parts++;
    }
    return parts;
  }

  private static int indexOf(String text, String needle, int from) {
    if (needle.length() <= SHORT_NEEDLE) {
      return text.indexOf(needle, from);
    }
    String start = needle.substring(0, SHORT_NEEDLE);
    int at = text.indexOf(start, from);
    while (at >= 0 && !text.startsWith(needle, at)) {
      CurrentControl.poll();
      at = text.indexOf(start, at + 1);
    }
    return at;
  }
}
