package org.vicinity.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes figures to three significant digits, the same in every locale. */
final class Figures {
  private Figures() {}

  static String number(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
    return rounded.doubleValue() >= 1000 ? count(rounded.longValue()) : rounded.toPlainString();
  }

  /** A small ratio is easier to read as a fraction. */
  static String ratio(double value) {
    return value < 0.1 ? "1/" + number(1 / value) : number(value);
  }

  private static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String seconds(double seconds) {
    if (seconds >= 1) {
      return number(seconds) + " s";
    }
    return seconds >= 1e-3 ? number(seconds * 1e3) + " ms" : number(seconds * 1e6) + " µs";
  }

  static String megabytes(long bytes) {
    return number(bytes / 1e6) + " MB";
  }
}
