package org.vicinity.adapter.type;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Keeps decimals to a size at which arithmetic is quick. Rounding 1e99999999 takes minutes. */
public final class Decimals {
  /** The limit on digits, and on the exponent. It is enough to write any double exactly. */
  public static final int MAX_DIGITS = 2000;

  private static final Pattern EXPONENT = Pattern.compile("[eE][+-]?(\\p{Nd}++)$");

  private Decimals() {}

  /** Whether text is short enough, and its exponent small enough, to be read as a decimal. */
  public static boolean isModest(String text) {
    String number = text.trim();
    if (number.length() > MAX_DIGITS) {
      return false;
    } else if (number.indexOf('e') < 0 && number.indexOf('E') < 0) {
      return true;
    }
    Matcher exponent = EXPONENT.matcher(number);
    return !exponent.find()
        || new BigDecimal(exponent.group(1)).compareTo(BigDecimal.valueOf(MAX_DIGITS)) <= 0;
  }

  static boolean isModest(BigDecimal number) {
    return Math.abs((long) number.scale()) <= MAX_DIGITS;
  }

  /** Returns the text, if it {@linkplain #isModest(String) is modest}. */
  public static String requireModest(String text) {
    if (!isModest(text)) {
      throw new VicinityException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "The number %s is out of range: its length and its exponent may each be at most %d"
              .formatted(Values.show(text), MAX_DIGITS));
    }
    return text;
  }
}
