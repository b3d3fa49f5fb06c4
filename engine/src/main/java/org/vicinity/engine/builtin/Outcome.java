package org.vicinity.engine.builtin;

import static org.vicinity.adapter.type.VicinityTypeFactory.BARE_DECIMAL_SCALE;
import static org.vicinity.adapter.type.VicinityTypeFactory.MAX_DECIMAL_DIGITS;

import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * The type of a {@link Builtin}'s result. Its Java form is that of the like-named {@link Operand}.
 */
enum Outcome {
  BOOLEAN,
  INTEGER,
  BIGINT,
  DOUBLE,
  TEXT,
  /** Text, or NULL though no argument is. */
  TEXT_OR_NULL,
  DATE,
  TIME,
  TIMESTAMP,
  DURATION,
  MONTHS,
  /** The widest type among the arguments, which are whole. The method gives a {@code long}. */
  INTEGRAL,
  /** The widest decimal with the places of an exact argument, or else with the default places. */
  BARE_DECIMAL,
  /** The first argument's decimal type, with as many places as the second asks for. */
  ROUNDED_DECIMAL;

  RelDataType of(SqlOperatorBinding call) {
    RelDataTypeFactory types = call.getTypeFactory();
    RelDataType type =
        switch (this) {
          case TEXT, TEXT_OR_NULL -> types.createSqlType(SqlTypeName.VARCHAR);
          case DURATION -> interval(types, TimeUnit.DAY, TimeUnit.SECOND);
          case MONTHS -> interval(types, TimeUnit.YEAR, TimeUnit.MONTH);
          case BARE_DECIMAL -> bareDecimal(types, call.getOperandType(0));
          case ROUNDED_DECIMAL -> rounded(call);
          case INTEGRAL ->
              Objects.requireNonNull(types.leastRestrictive(call.collectOperandTypes()));
          default -> types.createSqlType(SqlTypeName.valueOf(name()));
        };
    return types.createTypeWithNullability(
        type,
        this == TEXT_OR_NULL
            || call.collectOperandTypes().stream().anyMatch(RelDataType::isNullable));
  }

  private static RelDataType interval(RelDataTypeFactory types, TimeUnit from, TimeUnit to) {
    return types.createSqlIntervalType(new SqlIntervalQualifier(from, to, SqlParserPos.ZERO));
  }

  private static RelDataType bareDecimal(RelDataTypeFactory types, RelDataType given) {
    int scale = SqlTypeUtil.isExactNumeric(given) ? given.getScale() : BARE_DECIMAL_SCALE;
    return types.createSqlType(SqlTypeName.DECIMAL, MAX_DECIMAL_DIGITS, scale);
  }

  private static RelDataType rounded(SqlOperatorBinding call) {
    RelDataType given = call.getOperandType(0);
    // 9.5 rounds to 10, so there is one more digit before the point.
    int wholeDigits = given.getPrecision() - given.getScale() + 1;
    int scale = given.getScale();
    if (call.getOperandCount() == 1) {
      scale = 0;
    } else if (SqlTypeUtil.isIntType(call.getOperandType(1)) && call.isOperandLiteral(1, false)) {
      long places = Objects.requireNonNullElse(call.getOperandLiteralValue(1, Long.class), 0L);
      scale =
          (int) Math.max(0, Math.min(places, Math.max(scale, MAX_DECIMAL_DIGITS - wholeDigits)));
    }
    return call.getTypeFactory()
        .createSqlType(
            SqlTypeName.DECIMAL, Math.min(wholeDigits + scale, MAX_DECIMAL_DIGITS), scale);
  }
}
