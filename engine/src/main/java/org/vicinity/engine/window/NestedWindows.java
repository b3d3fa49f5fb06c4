package org.vicinity.engine.window;

import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * Calcite refuses a window call in the keys of another window, even where it belongs to a
 * sub-query.
 */
public final class NestedWindows {
  private NestedWindows() {}

  /** Validates such keys, and gives a window that has a NULL of the same type in place of each. */
  public static SqlNode hide(SqlNode window, SqlValidator validator, SqlValidatorScope scope) {
    if (!(window instanceof SqlWindow written) || !hasWindowInQuery(written)) {
      return window;
    }
    SqlWindow copy = SqlNode.clone(written);
    copy.setPartitionList(hideIn(written.getPartitionList(), validator, scope));
    copy.setOrderList(hideIn(written.getOrderList(), validator, scope));
    return copy;
  }

  private static SqlNodeList hideIn(
      SqlNodeList keys, SqlValidator validator, SqlValidatorScope scope) {
    SqlNodeList shown = new SqlNodeList(keys, keys.getParserPosition());
    for (int i = 0; i < keys.size(); i++) {
      SqlNode key = keys.get(i);
      if (hasWindowInQuery(key)) {
        key.validateExpr(validator, scope);
        shown.set(i, SqlLiteral.createNull(key.getParserPosition()));
        validator.setValidatedNodeType(shown.get(i), validator.deriveType(scope, key));
      }
    }
    return shown;
  }

  private static boolean hasWindowInQuery(SqlNode node) {
    return SqlUtil.containsCall(
        node,
        query ->
            query.isA(SqlKind.QUERY)
                && SqlUtil.containsCall(query, call -> call.getKind() == SqlKind.OVER));
  }
}
