package org.vicinity.adapter.function;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.Arguments;

/**
 * One argument of a table function.
 *
 * @param whenLeftOut what stands in for it, in words; null if it must be given
 * @param constant whether its value shapes the result, and so must be known while planning
 * @param minimum the least value of a whole number
 * @param leavesIndex whether calls that differ in it alone are sure to search the same indexes
 */
public record Parameter(
    String name,
    Kind kind,
    @Nullable String whenLeftOut,
    boolean constant,
    long minimum,
    boolean leavesIndex) {
  /** What an argument holds. */
  public enum Kind {
    TABLE(null),
    COLUMN(SqlTypeName.VARCHAR),
    WHOLE_NUMBER(SqlTypeName.BIGINT),
    NUMBER(SqlTypeName.DOUBLE),
    /** A number that is not negative, such as a radius. */
    MEASURE(SqlTypeName.DOUBLE),
    BOOLEAN(SqlTypeName.BOOLEAN),
    TEXT(SqlTypeName.VARCHAR),
    /** A value of the input's id type. */
    ID(null);

    private final @Nullable SqlTypeName type;

    Kind(@Nullable SqlTypeName type) {
      this.type = type;
    }

    /** The type of a {@code ?} in this place; empty if the input decides it. */
    public Optional<SqlTypeName> type() {
      return Optional.ofNullable(type);
    }
  }

  static Parameter of(String name, Kind kind) {
    return new Parameter(name, kind, null, kind == Kind.COLUMN, 0, false);
  }

  static Parameter column(String name, String whenLeftOut) {
    return of(name, Kind.COLUMN).orElse(whenLeftOut);
  }

  Parameter orElse(String words) {
    return new Parameter(name, kind, words, constant, minimum, leavesIndex);
  }

  Parameter asConstant() {
    return new Parameter(name, kind, whenLeftOut, true, minimum, leavesIndex);
  }

  Parameter atLeast(long least) {
    return new Parameter(name, kind, whenLeftOut, constant, least, leavesIndex);
  }

  Parameter ofSearch() {
    return new Parameter(name, kind, whenLeftOut, constant, minimum, true);
  }

  /** Whether a call cannot be planned without this argument's value. */
  public boolean shapesCall() {
    return constant || kind == Kind.TABLE;
  }

  public boolean isRequired() {
    return whenLeftOut == null;
  }

  /** Checks an external value, and returns it as a Long, Double, Boolean or String. */
  Object check(Object value) {
    return switch (kind) {
      case WHOLE_NUMBER -> Arguments.atLeast(name, (Long) as(value, "a whole number"), minimum);
      case NUMBER -> value instanceof Double ? value : as(value, "a number");
      case MEASURE -> Arguments.notNegative(name, (Double) as(value, "a number"));
      case BOOLEAN -> as(value, "TRUE or FALSE");
      case COLUMN, TEXT -> {
        if (value instanceof String) {
          yield value;
        }
        throw Arguments.refusal(
            name, kind == Kind.COLUMN ? "a column's name" : "text", Values.show(value));
      }
      case TABLE, ID -> value;
    };
  }

  private Object as(Object value, String expected) {
    return Conversion.exactly(value, Columns.of(name, requireNonNull(kind.type), true))
        .orElseThrow(() -> Arguments.refusal(name, expected, Values.show(value)));
  }
}
