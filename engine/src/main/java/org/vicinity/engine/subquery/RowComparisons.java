package org.vicinity.engine.subquery;

import java.util.List;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;

/** Comparisons of rows, spelt out in those of their fields, so that NULL counts as it should. */
public final class RowComparisons {
  /** Makes a call of two operands, in syntax or in algebra. */
  public interface Caller<N> {
    N call(SqlOperator operator, N left, N right);
  }

  private RowComparisons() {}

  /** {@code (a, b) < (x, y)} is {@code a < x OR (a = x AND b < y)}, and so on. */
  public static <N> N spellOut(
      SqlOperator operator, List<N> left, List<N> right, Caller<N> caller) {
    N a = left.get(0);
    N b = right.get(0);
    if (left.size() == 1) {
      return caller.call(operator, a, b);
    }
    N rest = spellOut(operator, Util.skip(left), Util.skip(right), caller);
    return switch (operator.getKind()) {
      case EQUALS, IS_NOT_DISTINCT_FROM ->
          caller.call(SqlStdOperatorTable.AND, caller.call(operator, a, b), rest);
      case NOT_EQUALS, IS_DISTINCT_FROM ->
          caller.call(SqlStdOperatorTable.OR, caller.call(operator, a, b), rest);
      default -> {
        boolean isLess =
            operator.getKind() == SqlKind.LESS_THAN
                || operator.getKind() == SqlKind.LESS_THAN_OR_EQUAL;
        yield caller.call(
            SqlStdOperatorTable.OR,
            caller.call(
                isLess ? SqlStdOperatorTable.LESS_THAN : SqlStdOperatorTable.GREATER_THAN, a, b),
            caller.call(
                SqlStdOperatorTable.AND, caller.call(SqlStdOperatorTable.EQUALS, a, b), rest));
      }
    };
  }
}
