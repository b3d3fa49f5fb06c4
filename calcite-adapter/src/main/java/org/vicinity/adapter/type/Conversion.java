package org.vicinity.adapter.type;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Turns external values into the internal form of a column's type. Unlike Calcite's casts it never
 * cuts text short or wraps a number around, and its errors name the value.
 */
public final class Conversion {
  /** More digits than any column holds; rounding such a number could take unbounded time. */
  private static final int MAX_EXPONENT = 400;

  private Conversion() {}

  /**
   * Converts as an assignment does, rounding numbers and times to the column's precision.
   *
   * @param role what the column is to the user, such as "Column" or "Parameter"
   */
  public static @Nullable Object assign(@Nullable Object value, Column column, String role) {
    if (value == null) {
      return null;
    }
    Object converted = convert(value, column);
    if (converted instanceof Refusal refusal) {
      throw new VicinityException(
          refusal.state,
          "%s %s is %s, and cannot hold %s"
              .formatted(role, column.name(), typeName(column), Values.show(value)));
    }
    return converted;
  }

  /** Converts as a cast to a type with no length or precision does. */
  public static Object cast(Object value, SqlTypeName type) {
    Column column =
        type == SqlTypeName.DECIMAL
            ? new Column(
                "",
                type,
                VicinityTypeFactory.MAX_DECIMAL_DIGITS,
                VicinityTypeFactory.BARE_DECIMAL_SCALE,
                false,
                null)
            : Columns.of("", type, false);
    Object converted = convert(value, column);
    if (converted instanceof Refusal refusal) {
      throw new VicinityException(
          refusal.state, "%s cannot be cast to %s".formatted(Values.show(value), typeName(column)));
    }
    return converted;
  }

  /** The value in the column's type, if that loses nothing. A DOUBLE takes any number. */
  public static Optional<Object> exactly(Object value, Column column) {
    Object converted = convert(value, column);
    return converted instanceof Refusal || isRounded(value, converted, column)
        ? Optional.empty()
        : Optional.of(converted);
  }

  /** Whether the value is of a kind that the column takes, though perhaps too large or too fine. */
  public static boolean isOfKind(Object value, Column column) {
    return convert(value, column) != Refusal.WRONG_KIND;
  }

  /** The type as it would be declared. */
  public static String typeName(Column column) {
    SqlTypeName type = column.type();
    if (type == SqlTypeName.DECIMAL) {
      return "DECIMAL(%d, %d)".formatted(column.precision(), column.scale());
    } else if (type == SqlTypeName.GEOMETRY) {
      return SpatialType.of(column).toString();
    }
    boolean hasLength = column.precision() >= 0 && SqlTypeName.STRING_TYPES.contains(type);
    return hasLength ? "%s(%d)".formatted(type, column.precision()) : type.name();
  }

  private enum Refusal {
    WRONG_KIND(SqlState.BAD_CAST),
    OUT_OF_RANGE(SqlState.NUMBER_OUT_OF_RANGE),
    TOO_LONG(SqlState.BAD_DATA);

    final SqlState state;

    Refusal(SqlState state) {
      this.state = state;
    }
  }

  private static Object convert(Object value, Column column) {
    try {
      return switch (column.type()) {
        case BOOLEAN -> toBoolean(value);
        case TINYINT -> whole(value).byteValueExact();
        case SMALLINT -> whole(value).shortValueExact();
        case INTEGER -> value instanceof Integer ? value : (Object) whole(value).intValueExact();
        case BIGINT -> value instanceof Long ? value : (Object) whole(value).longValueExact();
        case DECIMAL -> toDecimal(value, column);
        case REAL -> toReal(toDouble(value));
        case FLOAT, DOUBLE -> toDouble(value);
        case CHAR, VARCHAR -> toText(Values.text(value), column);
        case BINARY, VARBINARY -> toBinary(value, column);
        case DATE -> Math.toIntExact(toDate(value).toEpochDay());
        case TIME -> (int) (toTime(value).toNanoOfDay() / Values.NANOS_PER_MILLI);
        case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
            toMoment(value).toInstant(ZoneOffset.UTC).toEpochMilli();
        case UUID -> value instanceof UUID ? value : UUID.fromString(trimmed(value));
        case GEOMETRY -> toGeometry(value, column);
        default -> value;
      };
    } catch (ArithmeticException e) {
      return Refusal.OUT_OF_RANGE;
    } catch (IllegalArgumentException | DateTimeException e) {
      return Refusal.WRONG_KIND;
    }
  }

  private static boolean isRounded(Object value, Object converted, Column column) {
    return switch (column.type()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL ->
          !converted.equals(value) && decimal(value).compareTo(decimal(converted)) != 0;
      case REAL -> ((Float) converted).doubleValue() != toDouble(value);
      case DATE -> !toMoment(value).toLocalTime().equals(LocalTime.MIDNIGHT);
      default -> false;
    };
  }

  private static String trimmed(Object value) {
    if (value instanceof String text) {
      return text.strip();
    }
    throw new IllegalArgumentException();
  }

  private static BigDecimal decimal(Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return BigDecimal.valueOf(((Number) value).longValue());
    }
    if (value instanceof String text && !Decimals.isModest(text)) {
      throw new ArithmeticException();
    }
    BigDecimal number =
        value instanceof BigDecimal given
            ? given
            : new BigDecimal(value instanceof Number ? value.toString() : trimmed(value));
    if (Math.abs((long) number.scale()) > MAX_EXPONENT) {
      throw new ArithmeticException();
    }
    return number;
  }

  private static BigDecimal whole(Object value) {
    return decimal(value).setScale(0, RoundingMode.HALF_UP);
  }

  private static Object toDecimal(Object value, Column column) {
    BigDecimal rounded = decimal(value).setScale(column.scale(), RoundingMode.HALF_UP);
    return rounded.precision() > column.precision() ? Refusal.OUT_OF_RANGE : rounded;
  }

  private static double toDouble(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    return switch (trimmed(value).toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "infinity", "inf", "+infinity", "+inf" -> Double.POSITIVE_INFINITY;
      case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
      // A decimal has no negative zero.
      default ->
          Math.copySign(
              finite(decimal(value).doubleValue()), trimmed(value).startsWith("-") ? -1 : 1);
    };
  }

  private static double finite(double number) {
    if (Double.isInfinite(number)) {
      throw new ArithmeticException();
    }
    return number;
  }

  private static Object toReal(double value) {
    return Double.isFinite(value) && Float.isInfinite((float) value)
        ? Refusal.OUT_OF_RANGE
        : (Object) (float) value;
  }

  private static Object toBoolean(Object value) {
    return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> Refusal.WRONG_KIND;
    };
  }

  private static Object toText(String text, Column column) {
    int limit = column.precision();
    boolean tooLong =
        limit >= 0 && text.length() > limit && text.codePointCount(0, text.length()) > limit;
    return tooLong ? Refusal.TOO_LONG : text;
  }

  private static Object toBinary(Object value, Column column) {
    if (!(value instanceof ByteString bytes)) {
      return Refusal.WRONG_KIND;
    }
    return column.precision() >= 0 && bytes.length() > column.precision()
        ? Refusal.TOO_LONG
        : bytes;
  }

  private static LocalDateTime toMoment(Object value) {
    if (value instanceof LocalDateTime moment) {
      return moment;
    } else if (value instanceof LocalDate date) {
      return date.atStartOfDay();
    }
    return MomentText.read(trimmed(value)).withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
  }

  /** Text gives the date that it shows, whatever its zone. */
  private static LocalDate toDate(Object value) {
    return value instanceof String text
        ? MomentText.read(text.strip()).toLocalDate()
        : toMoment(value).toLocalDate();
  }

  private static LocalTime toTime(Object value) {
    if (value instanceof LocalTime time) {
      return time;
    }
    return value instanceof LocalDateTime moment
        ? moment.toLocalTime()
        : MomentText.readTime(trimmed(value));
  }

  private static Object toGeometry(Object value, Column column) {
    Optional<Geometry> geometry =
        value instanceof Geometry given ? Optional.of(given) : Values.geometry(trimmed(value));
    return geometry.<Object>map(SpatialType.of(column)::admit).orElse(Refusal.WRONG_KIND);
  }
}
