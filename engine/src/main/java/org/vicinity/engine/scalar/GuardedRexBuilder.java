package org.vicinity.engine.scalar;

import static java.util.Objects.requireNonNull;

import org.apache.calcite.linq4j.tree.BlockStatement;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.adapter.codegen.CodeRewriter;
import org.vicinity.adapter.type.Decimals;

/** Builds expressions whose code is guarded, wherever they are compiled. */
public class GuardedRexBuilder extends RexBuilder implements CodeRewriter {
  public GuardedRexBuilder(RelDataTypeFactory types) {
    super(types);
  }

  @Override
  public BlockStatement rewrite(BlockStatement code) {
    return GuardedCode.of(code);
  }

  /**
   * In several places Calcite evaluates the cast of a literal with an executor that is not ours.
   */
  @Override
  public RexNode makeCast(
      SqlParserPos position,
      RelDataType type,
      RexNode value,
      boolean matchNullability,
      boolean safe,
      RexLiteral format) {
    if (value instanceof RexLiteral literal && !literal.isNull()) {
      SqlTypeName to = type.getSqlTypeName();
      if (to == SqlTypeName.DECIMAL && SqlTypeUtil.isCharacter(literal.getType())) {
        Decimals.requireModest(requireNonNull(literal.getValueAs(String.class)));
      } else if (to == SqlTypeName.CHAR || to == SqlTypeName.BINARY) {
        ValueSizes.Part.CHARACTERS.require(type.getPrecision());
      }
    }
    return super.makeCast(position, type, value, matchNullability, safe, format);
  }
}
