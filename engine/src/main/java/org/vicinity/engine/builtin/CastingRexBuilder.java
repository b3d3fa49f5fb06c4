package org.vicinity.engine.builtin;

import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.vicinity.engine.scalar.GuardedRexBuilder;

/** Has {@link Casts} do the casts that it knows, both the user's and those that Calcite adds. */
public class CastingRexBuilder extends GuardedRexBuilder {
  public CastingRexBuilder(RelDataTypeFactory types) {
    super(types);
  }

  @Override
  public RexNode makeAbstractCast(
      SqlParserPos position, RelDataType type, RexNode value, boolean safe) {
    Optional<String> ours = safe ? Optional.empty() : Casts.between(value.getType(), type);
    if (ours.isEmpty()) {
      return super.makeAbstractCast(position, type, value, safe);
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
}
