package org.vicinity.formats.types;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;

/**
 * Recognises a number with either decimal mark, and holds the last one for the asking.
 *
 * <p>It takes a sign, digits grouped in threes, a fraction and an exponent. It runs on every cell,
 * so it allocates nothing and throws nothing, except for full-width characters or more than 18
 * digits.
 */
public final class NumberScanner {
  private static final int LONG_DIGITS = 18;
  private static final int MAX_CHARS = 400;
  private static final long EXACT_IN_DOUBLE = 1L << 53;
  private static final double[] EXACT_POWERS_OF_TEN =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private CellChars text = new CellChars();
  private int at;
  private int digitsEnd;

  // The value is the digits before digitsEnd, as a whole number, times ten to the exponent.
  private boolean negative;
  private long leadingDigits;
  private int significantDigits;
  private int exponent;

  private boolean whole;
  private boolean infinite;
  private boolean code;
  private boolean marked;
  private boolean grouped;

  /** Whether {@code cell}, which is trimmed and not empty, is a number with that decimal mark. */
  public boolean scan(CellChars cell, char decimalMark) {
    return scanPlain(cell, decimalMark)
        || scanAsWritten(cell, decimalMark)
        || (hasFullWidth(cell) && scanAsWritten(toHalfWidth(cell), decimalMark));
  }

  /**
   * A short cut for such as 12 and -73.96: a few digits with no zero in front, and at most a mark.
   */
  private boolean scanPlain(CellChars cell, char decimalMark) {
    int length = cell.length();
    int start = cell.charAt(0) == '-' ? 1 : 0;
    if (length > LONG_DIGITS || start == length || cell.charAt(start) <= '0') {
      return false;
    }
    long value = 0;
    int mark = -1;
    for (int i = start; i < length; i++) {
      char c = cell.charAt(i);
      if (CellText.isDigit(c)) {
        value = 10 * value + (c - '0');
      } else if (c == decimalMark && mark < 0 && i < length - 1) {
        mark = i;
      } else {
        return false;
      }
    }
    text = cell;
    digitsEnd = length;
    negative = start == 1;
    leadingDigits = value;
    marked = mark >= 0;
    whole = !marked;
    significantDigits = length - start - (marked ? 1 : 0);
    exponent = marked ? mark + 1 - length : 0;
    infinite = false;
    code = false;
    grouped = false;
    return true;
  }

  private static boolean hasFullWidth(CellChars cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (isFullWidth(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Turns "－１２．５" into "-12.5". Unicode's NFKC would also turn "10²" into "102". */
  private static CellChars toHalfWidth(CellChars cell) {
    char[] chars = cell.toString().toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = isFullWidth(chars[i]) ? (char) (chars[i] - '０' + '0') : chars[i];
    }
    return CellChars.of(new String(chars));
  }

  /** The signs, marks and digits that East Asian keyboards type: ＋，－．／ and ０ to ９. */
  private static boolean isFullWidth(char c) {
    return c >= '＋' && c <= '９';
  }

  private boolean scanAsWritten(CellChars cell, char decimalMark) {
    text = cell;
    leadingDigits = 0;
    significantDigits = 0;
    exponent = 0;
    marked = false;
    grouped = false;
    code = false;
    whole = false;
    char sign = cell.charAt(0);
    negative = sign == '-' || sign == '−';
    at = negative || sign == '+' ? 1 : 0;
    infinite = (peek() | 0x20) == 'i' && (restIs("inf") || restIs("infinity"));
    if (infinite || cell.length() > MAX_CHARS) {
      return infinite;
    }

    boolean startsWithZero = peek() == '0';
    int digits = readDigits();
    code = startsWithZero && digits > 1 && !negative;
    if (at < cell.length() && digits >= 1 && digits <= 3 && !startsWithZero) {
      if (!readGroups(decimalMark)) {
        return false;
      }
    }
    whole = at == cell.length();
    code |= whole && sign == '+' && significantDigits >= 8; // A telephone number.
    if (peek() == decimalMark) {
      at++;
      marked = true;
      exponent = -readDigits();
      if (exponent == 0 && decimalMark == ',') {
        return false;
      }
      digits -= exponent;
    }
    digitsEnd = at;
    return digits > 0 && (at == cell.length() || readExponent()) && isInRange();
  }

  private boolean restIs(String word) {
    return text.length() - at == word.length() && text.hasAt(at, word, word.length());
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : 0;
  }

  /** Invariant: leadingDigits holds the first 18 significant digits read so far. */
  private int readDigits() {
    int start = at;
    int i = start;
    long value = leadingDigits;
    int significant = significantDigits;
    for (; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      if (significant < LONG_DIGITS) {
        value = 10 * value + digit;
      }
      significant += value == 0 ? 0 : 1;
    }
    at = i;
    leadingDigits = value;
    significantDigits = significant;
    return i - start;
  }

  private boolean readGroups(char decimalMark) {
    char separator = peek();
    boolean isMark = separator == (decimalMark == '.' ? ',' : '.');
    if (!isMark && separator != '\'' && separator != '’' && !isSpace(separator)) {
      return true;
    }
    marked = isMark;
    grouped = isMark;
    while (peek() == separator) {
      at++;
      if (readDigits() != 3) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSpace(char c) {
    return c == ' ' || (c >= 0xA0 && Character.isSpaceChar(c));
  }

  private boolean readExponent() {
    if (peek() != 'e' && peek() != 'E') {
      return false;
    }
    at++;
    int sign = peek() == '-' ? -1 : 1;
    at += peek() == '-' || peek() == '+' ? 1 : 0;
    int start = at;
    int power = 0;
    while (CellText.isDigit(peek()) && at - start < 3) {
      power = 10 * power + text.charAt(at++) - '0';
    }
    exponent += sign * power;
    return at > start && at == text.length();
  }

  /** Whether a double can hold the number without overflowing, or vanishing to zero. */
  private boolean isInRange() {
    if (Math.abs(significantDigits + exponent) < 300 || significantDigits == 0) {
      return true;
    }
    double value = toDouble();
    return Double.isFinite(value) && value != 0;
  }

  /** The number as it was written, but with full-width characters made ASCII. */
  CellChars text() {
    return text;
  }

  /** Whether the number has neither a fraction nor an exponent. */
  boolean isWhole() {
    return whole;
  }

  /**
   * Whether it is written as a code is, so that a number would lose something: 007, +4412345678.
   */
  boolean isCode() {
    return code;
  }

  boolean isInfinite() {
    return infinite;
  }

  /** Whether it has a point or a comma, whose meaning depends on the convention. */
  boolean isMarked() {
    return marked;
  }

  /** Whether a point or a comma separates its thousands. */
  boolean isGrouped() {
    return grouped;
  }

  int digits() {
    return significantDigits;
  }

  /** Whether a whole number fits 64 bits. */
  boolean fitsLong() {
    return significantDigits <= LONG_DIGITS || toDecimal().toBigInteger().bitLength() < Long.SIZE;
  }

  /** Whether a whole number comes back from a double as it was written. */
  boolean fitsDouble() {
    return leadingDigits <= EXACT_IN_DOUBLE
        || BigDecimal.valueOf(toDouble()).compareTo(toDecimal()) == 0
        || new BigDecimal(toDouble()).compareTo(toDecimal()) == 0;
  }

  long toLong() {
    if (significantDigits > LONG_DIGITS) {
      return toDecimal().longValue();
    }
    return negative ? -leadingDigits : leadingDigits;
  }

  BigDecimal toDecimal() {
    return new BigDecimal(canonical());
  }

  public double toDouble() {
    double size;
    if (infinite) {
      size = Double.POSITIVE_INFINITY;
    } else if (leadingDigits <= EXACT_IN_DOUBLE
        && Math.abs(exponent) < EXACT_POWERS_OF_TEN.length) {
      // Both operands are exact, so the one rounding gives the nearest double (Clinger, 1990).
      double scale = EXACT_POWERS_OF_TEN[Math.abs(exponent)];
      size = exponent < 0 ? (double) leadingDigits / scale : (double) leadingDigits * scale;
    } else {
      return Double.parseDouble(canonical());
    }
    return negative ? -size : size;
  }

  private String canonical() {
    StringBuilder plain = new StringBuilder(negative ? "-" : "");
    for (int i = 0; i < digitsEnd; i++) {
      if (CellText.isDigit(text.charAt(i))) {
        plain.append(text.charAt(i));
      }
    }
    return plain.append('e').append(exponent).toString();
  }
}
