package org.vicinity.engine.builtin;

import static org.vicinity.engine.builtin.Operand.TEXT;
import static org.vicinity.engine.builtin.Operand.WHOLE;
import static org.vicinity.engine.scalar.ValueSizes.Part.CHARACTERS;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.PrimitiveIterator;
import org.vicinity.engine.scalar.GuardedLibrary;
import org.vicinity.udf.Arguments;

/** Functions of text. They count characters, so they never split an emoji into its two halves. */
@GuardedLibrary
public final class TextFunctions {
  private static final int DROPPED = -1;

  private TextFunctions() {}

  @Builtin(
      name = {"LENGTH", "CHAR_LENGTH", "CHARACTER_LENGTH"},
      takes = TEXT,
      gives = Outcome.INTEGER)
  public static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  @Builtin(name = "OCTET_LENGTH", takes = TEXT, gives = Outcome.INTEGER)
  public static int lengthInUtf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8).length;
  }

  @Builtin(name = "ASCII", takes = TEXT, gives = Outcome.INTEGER)
  public static int firstCodePoint(String text) {
    return text.isEmpty() ? 0 : text.codePointAt(0);
  }

  @Builtin(name = "CHR", takes = WHOLE, gives = Outcome.TEXT)
  public static String ofCodePoint(long codePoint) {
    return Character.toString(Math.toIntExact(codePoint));
  }

  @Builtin(name = "UPPER", takes = TEXT, gives = Outcome.TEXT)
  public static String toUpper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  @Builtin(name = "LOWER", takes = TEXT, gives = Outcome.TEXT)
  public static String toLower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  @Builtin(name = "INITCAP", takes = TEXT, gives = Outcome.TEXT)
  public static String capitalise(String text) {
    StringBuilder result = new StringBuilder(text.length());
    boolean isInWord = false;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int character = text.codePointAt(at);
      result.appendCodePoint(
          isInWord ? Character.toLowerCase(character) : Character.toUpperCase(character));
      // An accent may be a character of its own, after its letter.
      isInWord =
          Character.isLetterOrDigit(character)
              || (isInWord && Character.getType(character) == Character.NON_SPACING_MARK);
    }
    return result.toString();
  }

  @Builtin(name = "REVERSE", takes = TEXT, gives = Outcome.TEXT)
  public static String reversed(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  @Builtin(
      name = {"SUBSTRING", "SUBSTR"},
      takes = {TEXT, WHOLE},
      gives = Outcome.TEXT)
  public static String from(String text, long start) {
    return text.substring(offset(text, Math.max(start, 1) - 1));
  }

  @Builtin(
      name = {"SUBSTRING", "SUBSTR"},
      takes = {TEXT, WHOLE, WHOLE},
      gives = Outcome.TEXT)
  public static String from(String text, long start, long count) {
    if (count < 0) {
      throw Arguments.refusal("3 of SUBSTRING", "at least 0", Long.toString(count));
    }
    long end = LongMath.saturatedAdd(start, count);
    return text.substring(offset(text, Math.max(start, 1) - 1), offset(text, Math.max(end, 1) - 1));
  }

  /** Where the text goes on after so many characters, or its end. */
  private static int offset(String text, long characters) {
    return text.offsetByCodePoints(0, (int) Math.max(0, Math.min(characters, length(text))));
  }

  /** A negative count says how many characters to leave out. */
  @Builtin(
      name = "LEFT",
      takes = {TEXT, WHOLE},
      gives = Outcome.TEXT)
  public static String first(String text, long count) {
    return text.substring(0, offset(text, count < 0 ? length(text) + count : count));
  }

  @Builtin(
      name = "RIGHT",
      takes = {TEXT, WHOLE},
      gives = Outcome.TEXT)
  public static String last(String text, long count) {
    return text.substring(
        offset(text, count < 0 ? LongMath.saturatedSubtract(0, count) : length(text) - count));
  }

  @Builtin(
      name = "OVERLAY",
      takes = {TEXT, TEXT, WHOLE},
      gives = Outcome.TEXT)
  public static String placing(String text, String part, long start) {
    return placing(text, part, start, length(part));
  }

  @Builtin(
      name = "OVERLAY",
      takes = {TEXT, TEXT, WHOLE, WHOLE},
      gives = Outcome.TEXT)
  public static String placing(String text, String part, long start, long count) {
    if (start < 1) {
      throw Arguments.refusal("3 of OVERLAY", "at least 1", Long.toString(start));
    }
    return first(text, start - 1) + part + from(text, Math.addExact(start, count));
  }

  @Builtin(
      name = "LPAD",
      takes = {TEXT, WHOLE},
      gives = Outcome.TEXT)
  public static String padStart(String text, long length) {
    return padStart(text, length, " ");
  }

  @Builtin(
      name = "LPAD",
      takes = {TEXT, WHOLE, TEXT},
      gives = Outcome.TEXT)
  public static String padStart(String text, long length, String filler) {
    return padding(text, length, filler) + first(text, Math.max(length, 0));
  }

  @Builtin(
      name = "RPAD",
      takes = {TEXT, WHOLE},
      gives = Outcome.TEXT)
  public static String padEnd(String text, long length) {
    return padEnd(text, length, " ");
  }

  @Builtin(
      name = "RPAD",
      takes = {TEXT, WHOLE, TEXT},
      gives = Outcome.TEXT)
  public static String padEnd(String text, long length, String filler) {
    return first(text, Math.max(length, 0)) + padding(text, length, filler);
  }

  private static String padding(String text, long length, String filler) {
    if (length <= length(text) || filler.isEmpty()) {
      return "";
    }
    CHARACTERS.require((double) length);
    int missing = (int) length - length(text);
    return filler.repeat(missing / length(filler)) + first(filler, missing % length(filler));
  }

  @Builtin(
      name = "LTRIM",
      takes = {TEXT, TEXT},
      gives = Outcome.TEXT)
  public static String trimStart(String text, String characters) {
    IntSet trimmed = IntOpenHashSet.toSet(characters.codePoints());
    int start = 0;
    while (start < text.length() && trimmed.contains(text.codePointAt(start))) {
      start = text.offsetByCodePoints(start, 1);
    }
    return text.substring(start);
  }

  @Builtin(
      name = "RTRIM",
      takes = {TEXT, TEXT},
      gives = Outcome.TEXT)
  public static String trimEnd(String text, String characters) {
    IntSet trimmed = IntOpenHashSet.toSet(characters.codePoints());
    int end = text.length();
    while (end > 0 && trimmed.contains(text.codePointBefore(end))) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(0, end);
  }

  @Builtin(
      name = "BTRIM",
      takes = {TEXT, TEXT},
      gives = Outcome.TEXT)
  public static String trimBoth(String text, String characters) {
    return trimEnd(trimStart(text, characters), characters);
  }

  @Builtin(name = "BTRIM", takes = TEXT, gives = Outcome.TEXT)
  public static String trimBoth(String text) {
    return trimBoth(text, " ");
  }

  /** TRANSLATE3 is Calcite's name for {@code TRANSLATE(text, from, to)}. */
  @Builtin(
      name = "TRANSLATE3",
      takes = {TEXT, TEXT, TEXT},
      gives = Outcome.TEXT)
  public static String substitute(String text, String from, String to) {
    Int2IntMap substitutes = new Int2IntOpenHashMap();
    PrimitiveIterator.OfInt next = to.codePoints().iterator();
    from.codePoints()
        .forEachOrdered(
            character ->
                substitutes.putIfAbsent(character, next.hasNext() ? next.nextInt() : DROPPED));
    StringBuilder result = new StringBuilder(text.length());
    text.codePoints()
        .map(character -> substitutes.getOrDefault(character, character))
        .filter(character -> character != DROPPED)
        .forEachOrdered(result::appendCodePoint);
    return result.toString();
  }
}
