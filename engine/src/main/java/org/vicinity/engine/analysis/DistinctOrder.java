package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.util.Litmus;
import org.vicinity.engine.aggregate.SortKey;

/**
 * Validates the ORDER BY of a SELECT DISTINCT. Calcite refuses to sort by a selected window call,
 * because the columns that the call reads are not selected too.
 */
final class DistinctOrder {
  private DistinctOrder() {}

  /** Has {@code standard} validate the ORDER BY, one item at a time, but for such calls. */
  static void validate(SqlSelect select, SqlValidator validator, Consumer<SqlSelect> standard) {
    SqlNodeList items = requireNonNull(select.getOrderList());
    SqlNodeList validated = new SqlNodeList(items.getParserPosition());
    for (SqlNode item : items) {
      if (isSelectedWindow(SortKey.of(item).value(), select, validator)) {
        validated.add(validator.expand(item, validator.getOrderScope(select)));
      } else {
        select.setOrderBy(SqlNodeList.of(item));
        standard.accept(select);
        validated.addAll(requireNonNull(select.getOrderList()));
      }
    }
    select.setOrderBy(validated);
  }

  private static boolean isSelectedWindow(SqlNode key, SqlSelect select, SqlValidator validator) {
    SqlNode expanded = validator.expandOrderExpr(select, key);
    List<SqlNode> selected =
        requireNonNull(requireNonNull(validator.getRawSelectScope(select)).getExpandedSelectList());
    return SqlUtil.containsCall(expanded, call -> call.getKind() == SqlKind.OVER)
        && selected.stream()
            .anyMatch(column -> SqlUtil.stripAs(column).equalsDeep(expanded, Litmus.IGNORE));
  }
}
