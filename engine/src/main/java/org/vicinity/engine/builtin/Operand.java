package org.vicinity.engine.builtin;

import java.util.Optional;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * What a parameter of a {@link Builtin} takes, with the Java type that the method gets. Of two
 * overloads that fit equally well, the one with the earlier constants is chosen.
 */
public enum Operand {
  /** A {@code String}. */
  TEXT(SqlTypeName.VARCHAR),
  /** A {@code long} of milliseconds since 1970. */
  TIMESTAMP(SqlTypeName.TIMESTAMP),
  /** An {@code int} of days since 1970. */
  DATE(SqlTypeName.DATE),
  /** An {@code int} of milliseconds since midnight. */
  TIME(SqlTypeName.TIME),
  /** An interval of days, hours, minutes or seconds, as a {@code long} of milliseconds. */
  DURATION(null),
  /** A {@link #DURATION} that is a whole number of days by its type. */
  DAYS(null),
  /** An interval of years or months, as an {@code int} of months. */
  MONTHS(null),
  /** Any number, as a {@code double}. */
  NUMBER(SqlTypeName.DOUBLE),
  /** A number whose type has a fraction, as a {@code double}. */
  FRACTION(SqlTypeName.DOUBLE),
  DOUBLE(SqlTypeName.DOUBLE),
  REAL(SqlTypeName.REAL),
  /** A {@code BigDecimal}. */
  DECIMAL(null),
  /** Any number, cut to a {@code long}. */
  WHOLE(SqlTypeName.BIGINT),
  /** A number whose type has no fraction, as a {@code long}. */
  INTEGRAL(null),
  /** A keyword or a text literal that names a {@link TimeUnit}. */
  UNIT(null),
  /** The {@link #UNIT} of that name. */
  EPOCH(null);

  /** How well an argument fits. A conversion costs more than any number of lesser ones. */
  enum Fit {
    EXACT(0),
    WIDENED(1),
    READ_FROM_TEXT(10),
    /** By a cast that a function makes, but that an operator would not. */
    FORCED(100),
    NONE(1000);

    final int cost;

    Fit(int cost) {
      this.cost = cost;
    }

    private Fit onlyIf(boolean condition) {
      return condition ? this : NONE;
    }
  }

  private final @Nullable SqlTypeName type;

  Operand(@Nullable SqlTypeName type) {
    this.type = type;
  }

  boolean isUnit() {
    return this == UNIT || this == EPOCH;
  }

  Fit fit(SqlNode argument, RelDataType given) {
    SqlTypeName name = given.getSqlTypeName();
    if (this == UNIT) {
      return Fit.WIDENED;
    } else if (this == EPOCH) {
      return Fit.EXACT.onlyIf(DateUnits.of(argument).equals(Optional.of(TimeUnit.EPOCH)));
    } else if (name == SqlTypeName.NULL) {
      return Fit.EXACT;
    } else if (SqlTypeUtil.isCharacter(given) && this != TEXT) {
      return Fit.READ_FROM_TEXT.onlyIf(this == DURATION || type != null);
    }
    boolean isWhole = SqlTypeUtil.isIntType(given);
    boolean isNumber = SqlTypeUtil.isNumeric(given);
    return switch (this) {
      case TEXT ->
          SqlTypeUtil.isCharacter(given)
              ? Fit.EXACT
              : Fit.FORCED.onlyIf(
                  isNumber
                      || SqlTypeUtil.isDatetime(given)
                      || name == SqlTypeName.BOOLEAN
                      || name == SqlTypeName.UUID);
      case TIMESTAMP ->
          name == type
              ? Fit.EXACT
              : Fit.WIDENED.onlyIf(
                  name == SqlTypeName.DATE || name == SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE);
      case DURATION -> Fit.WIDENED.onlyIf(SqlTypeName.DAY_INTERVAL_TYPES.contains(name));
      case DAYS -> Fit.EXACT.onlyIf(name == SqlTypeName.INTERVAL_DAY);
      case MONTHS -> Fit.EXACT.onlyIf(SqlTypeName.YEAR_INTERVAL_TYPES.contains(name));
      case NUMBER -> Fit.WIDENED.onlyIf(isNumber);
      case FRACTION -> Fit.WIDENED.onlyIf(isNumber && !isWhole);
      case DOUBLE ->
          name == SqlTypeName.REAL
              ? Fit.WIDENED
              : Fit.EXACT.onlyIf(SqlTypeUtil.isApproximateNumeric(given));
      case INTEGRAL -> Fit.EXACT.onlyIf(isWhole);
      case DECIMAL -> Fit.EXACT.onlyIf(name == SqlTypeName.DECIMAL);
      case WHOLE -> isWhole ? Fit.EXACT : Fit.FORCED.onlyIf(isNumber);
      default -> Fit.EXACT.onlyIf(name == type);
    };
  }

  /** An argument that fits, in the form that the method takes. */
  RexNode convert(RexNode argument, RexBuilder rexBuilder) {
    RelDataType given = argument.getType();
    if (this == DURATION && SqlTypeUtil.isCharacter(given)) {
      return Builtins.call(IntervalText.TO_DURATION, argument, rexBuilder);
    } else if (type == null
        || given.getSqlTypeName() == type
        || (this == TEXT && SqlTypeUtil.isCharacter(given))) {
      return argument;
    }
    return rexBuilder.ensureType(rexBuilder.getTypeFactory().createSqlType(type), argument, true);
  }
}
