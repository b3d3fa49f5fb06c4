package org.vicinity.engine.builtin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.scalar.GuardedRexBuilder;

/** Has {@link Casts} do the casts that it knows, both the user's and those that Calcite adds. */
public class CastingRexBuilder extends GuardedRexBuilder {
  public CastingRexBuilder(RelDataTypeFactory types) {
    super(types);
  }

  @Override
  public RexNode makeAbstractCast(
      SqlParserPos position, RelDataType type, RexNode value, boolean safe) {
    if (SqlTypeUtil.isCollection(type)
        && SqlTypeUtil.equalSansNullability(typeFactory, type, value.getType())) {
      // Calcite would convert each element, and fail on a NULL.
      return makeCall(type, SqlStdOperatorTable.REINTERPRET, List.of(value));
    }
    Optional<String> ours = safe ? Optional.empty() : Casts.between(value.getType(), type);
    if (ours.isEmpty()) {
      return !safe && cutsText(value.getType(), type)
          ? cut(value, type)
          : super.makeAbstractCast(position, type, value, safe);
    }
    // What is left to Calcite is a length or a precision.
    return ensureType(position, type, Builtins.call(ours.get(), value, this), false);
  }

  @Override
  public RexNode makeAbstractCast(
      SqlParserPos position, RelDataType type, RexNode value, boolean safe, RexLiteral format) {
    return format.isNull()
        ? makeAbstractCast(position, type, value, safe)
        : super.makeAbstractCast(position, type, value, safe, format);
  }

  /** Calcite would leave a REAL literal more digits than a REAL column has. */
  @Override
  @SuppressWarnings("rawtypes") // As in the method that it overrides.
  protected RexLiteral makeLiteral(
      @Nullable Comparable value, RelDataType type, SqlTypeName typeName) {
    return value instanceof Number number && type.getSqlTypeName() == SqlTypeName.REAL
        ? super.makeLiteral((double) number.floatValue(), type, SqlTypeName.DOUBLE)
        : super.makeLiteral(value, type, typeName);
  }

  private static boolean cutsText(RelDataType from, RelDataType to) {
    return SqlTypeUtil.isCharacter(from)
        && SqlTypeUtil.isCharacter(to)
        && SqlTypeUtil.comparePrecision(from.getPrecision(), to.getPrecision()) > 0;
  }

  /** Calcite takes a cast of text that has no set length for lossless, and may leave it out. */
  private RexNode cut(RexNode text, RelDataType type) {
    return makeCall(
        type,
        Builtins.named(type.getSqlTypeName() == SqlTypeName.CHAR ? "RPAD" : "LEFT"),
        List.of(text, makeExactLiteral(BigDecimal.valueOf(type.getPrecision()))));
  }
}
