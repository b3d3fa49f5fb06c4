package org.vicinity.engine.parser;

import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** An operator that is only another way to write a function. */
public final class InfixFunction extends SqlBinaryOperator {
  public static final SqlOperator DISTANCE = new InfixFunction("<->", "ST_Distance");
  public static final SqlOperator BOXES_MEET = new InfixFunction("&&", "ST_EnvelopesIntersect");

  /** As in PostgreSQL, it binds looser than a sum, and tighter than a comparison or BETWEEN. */
  private static final int PRECEDENCE = 36;

  private final String function;

  private InfixFunction(String symbol, String function) {
    super(symbol, SqlKind.OTHER, PRECEDENCE, true, null, null, null);
    this.function = function;
  }

  @Override
  public SqlCall createCall(
      @Nullable SqlLiteral qualifier, SqlParserPos position, @Nullable SqlNode... operands) {
    return new SqlUnresolvedFunction(
            new SqlIdentifier(function, position),
            null,
            null,
            null,
            null,
            SqlFunctionCategory.USER_DEFINED_FUNCTION)
        .createCall(qualifier, position, operands);
  }
}
