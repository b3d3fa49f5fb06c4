package org.vicinity.udf;

import java.math.BigDecimal;

/** Range checks for arguments, so that SQL, Spark and plain Java callers get the same messages. */
public final class Arguments {
  private Arguments() {}

  /** Returns {@code value}, or refuses it if it is below {@code minimum}. */
  public static long atLeast(String name, long value, long minimum) {
    if (value < minimum) {
      throw refusal(name, minimum + " or more", Long.toString(value));
    }
    return value;
  }

  /** Returns a distance or a duration, which may be zero or infinite but not negative or NaN. */
  public static double notNegative(String name, double value) {
    if (!(value >= 0)) {
      throw refusal(name, "0 or more", show(value));
    }
    return value;
  }

  /** Returns a share of a whole, which is above 0 and at most 1. */
  public static double share(String name, double value) {
    if (!(value > 0 && value <= 1)) {
      throw refusal(name, "above 0 and at most 1", show(value));
    }
    return value;
  }

  /** The error for an argument that is not what it must be. */
  public static VicinityException refusal(String name, String expected, String actual) {
    return new VicinityException(
        SqlState.BAD_ARGUMENT,
        "Argument %s must be %s, but is %s".formatted(name, expected, actual));
  }

  /** Writes a number as a user would have typed it: 300, not 300.0. */
  public static String show(double value) {
    double size = Math.abs(value);
    boolean ordinary = size == 0 || (size >= 1e-9 && size < 1e15);
    return ordinary
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
