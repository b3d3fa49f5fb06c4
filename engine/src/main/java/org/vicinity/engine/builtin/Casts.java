package org.vicinity.engine.builtin;

import static org.vicinity.adapter.type.VicinityTypeFactory.BARE_DECIMAL_SCALE;
import static org.vicinity.adapter.type.VicinityTypeFactory.MAX_DECIMAL_DIGITS;
import static org.vicinity.engine.builtin.Operand.DECIMAL;
import static org.vicinity.engine.builtin.Operand.DOUBLE;
import static org.vicinity.engine.builtin.Operand.NUMBER;
import static org.vicinity.engine.builtin.Operand.REAL;
import static org.vicinity.engine.builtin.Operand.TEXT;
import static org.vicinity.engine.builtin.Operand.TIME;
import static org.vicinity.engine.builtin.Operand.TIMESTAMP;
import static org.vicinity.engine.builtin.Operand.WHOLE;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.math.DoubleMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeCoercionRule;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.scalar.GuardedLibrary;

/**
 * The casts that we do ourselves. They write text as PostgreSQL does, and read it as INSERT does.
 */
@GuardedLibrary
public final class Casts {
  /** The function that a cast to a NUMERIC with no precision stands for. */
  public static final String TO_BARE_DECIMAL = "$TO_NUMERIC";

  /** The casts that the standard allows, and that of a truth value to 1 or 0. */
  public static final SqlTypeMappingRule ALLOWED = withTruthToWhole();

  /** The digits that a double or a float is sure to hold. */
  private static final MathContext DOUBLE_DIGITS = new MathContext(15);

  private static final MathContext REAL_DIGITS = new MathContext(6);

  private Casts() {}

  private static SqlTypeMappingRule withTruthToWhole() {
    Map<SqlTypeName, ImmutableSet<SqlTypeName>> sources =
        new HashMap<>(SqlTypeCoercionRule.instance().getTypeMapping());
    for (SqlTypeName whole : SqlTypeName.INT_TYPES) {
      sources.merge(
          whole,
          ImmutableSet.of(SqlTypeName.BOOLEAN),
          (standard, truth) -> Sets.union(standard, truth).immutableCopy());
    }
    return SqlTypeCoercionRule.instance(sources);
  }

  /** The name of our function for a cast; empty if Calcite's will do. */
  static Optional<String> between(RelDataType from, RelDataType to) {
    String name = null;
    if (SqlTypeUtil.isCharacter(to)) {
      name =
          switch (from.getSqlTypeName()) {
            case DECIMAL ->
                from.getPrecision() == MAX_DECIMAL_DIGITS && from.getScale() == BARE_DECIMAL_SCALE
                    ? "$NUMERIC_TO_TEXT"
                    : "$DECIMAL_TO_TEXT";
            case DOUBLE, FLOAT -> "$DOUBLE_TO_TEXT";
            case REAL, TIME, TIMESTAMP -> "$" + from.getSqlTypeName() + "_TO_TEXT";
            default -> null;
          };
    } else if (SqlTypeUtil.isCharacter(from)) {
      name =
          switch (to.getSqlTypeName()) {
            case DOUBLE, FLOAT, REAL -> "$TO_DOUBLE";
            case INTERVAL_DAY_SECOND -> IntervalText.TO_DURATION;
            case BOOLEAN, DATE, TIME, TIMESTAMP -> "$TO_" + to.getSqlTypeName();
            default -> null;
          };
    } else if (SqlTypeUtil.isApproximateNumeric(from) && SqlTypeUtil.isIntType(to)) {
      name = "$TO_BIGINT";
    }
    return Optional.ofNullable(name);
  }

  @Builtin(name = "$DECIMAL_TO_TEXT", takes = DECIMAL, gives = Outcome.TEXT)
  public static String writeDecimal(BigDecimal number) {
    return Values.text(number);
  }

  /** Nobody asked for the places of a bare NUMERIC, so its last zeros mean nothing. */
  @Builtin(name = "$NUMERIC_TO_TEXT", takes = DECIMAL, gives = Outcome.TEXT)
  public static String writeBareDecimal(BigDecimal number) {
    return Values.text(number.stripTrailingZeros());
  }

  @Builtin(name = "$DOUBLE_TO_TEXT", takes = DOUBLE, gives = Outcome.TEXT)
  public static String writeDouble(double number) {
    return floating(number, NumberOutput.toString(number, true), DOUBLE_DIGITS);
  }

  @Builtin(name = "$REAL_TO_TEXT", takes = REAL, gives = Outcome.TEXT)
  public static String writeReal(float number) {
    return floating(number, NumberOutput.toString(number, true), REAL_DIGITS);
  }

  /** As C's {@code %g}: 100, 0.0001, 1e-05 and 1.5e+15. */
  private static String floating(double number, String shortest, MathContext sure) {
    if (!Double.isFinite(number)) {
      return shortest;
    } else if (number == 0) {
      return shortest.startsWith("-") ? "-0" : "0";
    }
    BigDecimal digits = new BigDecimal(shortest).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    return exponent >= -4 && exponent < sure.getPrecision()
        ? digits.toPlainString()
        : String.format(
            Locale.ROOT, "%se%+03d", digits.scaleByPowerOfTen(-exponent).toPlainString(), exponent);
  }

  @Builtin(name = "$TIME_TO_TEXT", takes = TIME, gives = Outcome.TEXT)
  public static String writeTime(int time) {
    return Values.text(EpochTime.of(time).toLocalTime());
  }

  @Builtin(name = "$TIMESTAMP_TO_TEXT", takes = TIMESTAMP, gives = Outcome.TEXT)
  public static String writeTimestamp(long timestamp) {
    return Values.text(EpochTime.of(timestamp));
  }

  @Builtin(name = "$TO_BOOLEAN", takes = TEXT, gives = Outcome.BOOLEAN)
  public static boolean readBoolean(String text) {
    return (Boolean) Conversion.cast(text, SqlTypeName.BOOLEAN);
  }

  @Builtin(name = "$TO_DOUBLE", takes = TEXT, gives = Outcome.DOUBLE)
  public static double readDouble(String text) {
    return (Double) Conversion.cast(text, SqlTypeName.DOUBLE);
  }

  /** Calcite would take NaN for 0. */
  @Builtin(name = "$TO_BIGINT", takes = NUMBER, gives = Outcome.BIGINT)
  public static long wholePart(double number) {
    return DoubleMath.roundToLong(number, RoundingMode.DOWN);
  }

  @Builtin(name = "$TO_DATE", takes = TEXT, gives = Outcome.DATE)
  public static int readDate(String text) {
    return EpochTime.date((Integer) Conversion.cast(text, SqlTypeName.DATE));
  }

  @Builtin(name = "$TO_TIME", takes = TEXT, gives = Outcome.TIME)
  public static int readTime(String text) {
    return (Integer) Conversion.cast(text, SqlTypeName.TIME);
  }

  @Builtin(name = "$TO_TIMESTAMP", takes = TEXT, gives = Outcome.TIMESTAMP)
  public static long readTimestamp(String text) {
    return EpochTime.timestamp((Long) Conversion.cast(text, SqlTypeName.TIMESTAMP));
  }

  @Builtin(name = TO_BARE_DECIMAL, takes = TEXT, gives = Outcome.BARE_DECIMAL)
  public static BigDecimal readBareDecimal(String text) {
    return bareDecimal(text);
  }

  @Builtin(name = TO_BARE_DECIMAL, takes = DECIMAL, gives = Outcome.BARE_DECIMAL)
  public static BigDecimal decimalToBareDecimal(BigDecimal number) {
    return number;
  }

  @Builtin(name = TO_BARE_DECIMAL, takes = WHOLE, gives = Outcome.BARE_DECIMAL)
  public static BigDecimal wholeToBareDecimal(long number) {
    return BigDecimal.valueOf(number);
  }

  /** Digits beyond the sure ones are noise: 4.35 * 100 is 434.99999999999994. */
  @Builtin(name = TO_BARE_DECIMAL, takes = DOUBLE, gives = Outcome.BARE_DECIMAL)
  public static BigDecimal doubleToBareDecimal(double number) {
    return bareDecimal(Double.isFinite(number) ? new BigDecimal(number, DOUBLE_DIGITS) : number);
  }

  @Builtin(name = TO_BARE_DECIMAL, takes = REAL, gives = Outcome.BARE_DECIMAL)
  public static BigDecimal realToBareDecimal(float number) {
    return bareDecimal(Float.isFinite(number) ? new BigDecimal(number, REAL_DIGITS) : number);
  }

  private static BigDecimal bareDecimal(Object value) {
    return (BigDecimal) Conversion.cast(value, SqlTypeName.DECIMAL);
  }
}
