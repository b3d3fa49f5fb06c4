package org.vicinity.engine.builtin;

import static org.vicinity.engine.builtin.Operand.DECIMAL;
import static org.vicinity.engine.builtin.Operand.DOUBLE;
import static org.vicinity.engine.builtin.Operand.INTEGRAL;
import static org.vicinity.engine.builtin.Operand.NUMBER;
import static org.vicinity.engine.builtin.Operand.TEXT;
import static org.vicinity.engine.builtin.Operand.WHOLE;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.calcite.runtime.SqlFunctions;
import org.vicinity.adapter.type.Decimals;
import org.vicinity.engine.scalar.GuardedLibrary;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Functions of numbers. */
@GuardedLibrary
public final class NumberFunctions {
  /** Beyond this, adding 1 to a square changes nothing, and further on the square overflows. */
  private static final double SQUARE_HIDES_ONE = 1e9;

  private NumberFunctions() {}

  @Builtin(name = "ABS", takes = INTEGRAL, gives = Outcome.INTEGRAL)
  public static long absolute(long number) {
    return Math.absExact(number);
  }

  @Builtin(
      name = {"^", "BITXOR"},
      takes = {INTEGRAL, INTEGRAL},
      gives = Outcome.INTEGRAL)
  public static long exclusiveOr(long a, long b) {
    return a ^ b;
  }

  @Builtin(
      name = "ROUND",
      takes = {INTEGRAL, INTEGRAL},
      gives = Outcome.INTEGRAL)
  public static long roundWhole(long number, long places) {
    return roundDecimal(BigDecimal.valueOf(number), Math.min(places, 0)).longValueExact();
  }

  @Builtin(name = "ROUND", takes = DECIMAL, gives = Outcome.ROUNDED_DECIMAL)
  public static BigDecimal roundDecimal(BigDecimal number) {
    return roundDecimal(number, 0);
  }

  @Builtin(
      name = "ROUND",
      takes = {DECIMAL, WHOLE},
      gives = Outcome.ROUNDED_DECIMAL)
  public static BigDecimal roundDecimal(BigDecimal number, long places) {
    return toPlaces(number, places, RoundingMode.HALF_UP);
  }

  @Builtin(name = "TRUNCATE", takes = DECIMAL, gives = Outcome.ROUNDED_DECIMAL)
  public static BigDecimal truncateDecimal(BigDecimal number) {
    return truncateDecimal(number, 0);
  }

  @Builtin(
      name = "TRUNCATE",
      takes = {DECIMAL, WHOLE},
      gives = Outcome.ROUNDED_DECIMAL)
  public static BigDecimal truncateDecimal(BigDecimal number, long places) {
    return toPlaces(number, places, RoundingMode.DOWN);
  }

  @Builtin(name = "ROUND", takes = DOUBLE, gives = Outcome.DOUBLE)
  public static double roundDouble(double number) {
    return roundDouble(number, 0);
  }

  @Builtin(
      name = "ROUND",
      takes = {DOUBLE, WHOLE},
      gives = Outcome.DOUBLE)
  public static double roundDouble(double number, long places) {
    return toPlaces(number, places, RoundingMode.HALF_UP);
  }

  @Builtin(name = "TRUNCATE", takes = DOUBLE, gives = Outcome.DOUBLE)
  public static double truncateDouble(double number) {
    return truncateDouble(number, 0);
  }

  @Builtin(
      name = "TRUNCATE",
      takes = {DOUBLE, WHOLE},
      gives = Outcome.DOUBLE)
  public static double truncateDouble(double number, long places) {
    return toPlaces(number, places, RoundingMode.DOWN);
  }

  /** A double is rounded as it is written, so 1.005 gives 1.01 though it is a little less. */
  private static double toPlaces(double number, long places, RoundingMode mode) {
    return Double.isFinite(number)
        ? toPlaces(BigDecimal.valueOf(number), places, mode).doubleValue()
        : number;
  }

  /** No number has digits further from the point than {@link Decimals#MAX_DIGITS}. */
  private static BigDecimal toPlaces(BigDecimal number, long places, RoundingMode mode) {
    return number.setScale(
        (int) Math.max(-Decimals.MAX_DIGITS, Math.min(places, Decimals.MAX_DIGITS)), mode);
  }

  /**
   * The number of the bucket, from 1, among {@code count} equal ones; outside them 0 or one more.
   */
  @Builtin(
      name = "WIDTH_BUCKET",
      takes = {NUMBER, NUMBER, NUMBER, WHOLE},
      gives = Outcome.INTEGER)
  public static int widthBucket(double number, double from, double to, long count) {
    if (count <= 0 || Double.isNaN(number) || from == to || !Double.isFinite(to - from)) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "WIDTH_BUCKET needs a number, two different finite bounds, and a positive count");
    }
    double before = Math.floor(count * (number - from) / (to - from));
    return Math.toIntExact((long) Math.max(-1, Math.min(before, (double) count)) + 1);
  }

  @Builtin(name = "ASINH", takes = NUMBER, gives = Outcome.DOUBLE)
  public static double inverseSinh(double number) {
    double size = Math.abs(number);
    return Math.copySign(
        size > SQUARE_HIDES_ONE
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.hypot(size, 1))),
        number);
  }

  @Builtin(name = "ACOSH", takes = NUMBER, gives = Outcome.DOUBLE)
  public static double inverseCosh(double number) {
    return number > SQUARE_HIDES_ONE ? inverseSinh(number) : SqlFunctions.acosh(number);
  }

  @Builtin(
      name = "TO_CHAR",
      takes = {DECIMAL, TEXT},
      gives = Outcome.TEXT)
  public static String formatDecimal(BigDecimal number, String pattern) {
    return new NumberPattern(pattern).format(number, RoundingMode.HALF_UP);
  }

  @Builtin(
      name = "TO_CHAR",
      takes = {INTEGRAL, TEXT},
      gives = Outcome.TEXT)
  public static String formatWhole(long number, String pattern) {
    return formatDecimal(BigDecimal.valueOf(number), pattern);
  }

  @Builtin(
      name = "TO_CHAR",
      takes = {DOUBLE, TEXT},
      gives = Outcome.TEXT)
  public static String formatDouble(double number, String pattern) {
    return Double.isFinite(number)
        ? new NumberPattern(pattern).format(new BigDecimal(number), RoundingMode.HALF_EVEN)
        : Double.toString(number);
  }
}
