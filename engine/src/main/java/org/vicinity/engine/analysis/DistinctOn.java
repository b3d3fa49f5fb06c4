package org.vicinity.engine.analysis;

import java.util.IdentityHashMap;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.util.Util;
import org.vicinity.engine.parser.Parser;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Moves the keys of DISTINCT ON to the end of ORDER BY. They are read by the same rules, so they
 * may be aliases and column numbers.
 */
final class DistinctOn {
  private final IdentityHashMap<SqlSelect, Integer> keyCounts = new IdentityHashMap<>();

  /** How many of a query's last ORDER BY items are keys of its DISTINCT ON. */
  int keyCount(SqlSelect select) {
    return keyCounts.getOrDefault(select, 0);
  }

  /** The same call, unless it is a query with DISTINCT ON. */
  SqlCall moveKeys(SqlCall call) {
    SqlOrderBy sort = call instanceof SqlOrderBy given ? given : null;
    SqlNode query = sort == null ? call : sort.query;
    if (!((query instanceof SqlWith with ? with.body : query) instanceof SqlSelect select
        && select.getSelectList().get(0) instanceof SqlCall keys
        && keys.getOperator().getName().equals(Parser.DISTINCT_ON))) {
      return call;
    }
    if (keys.operandCount() == 0 || select.getSelectList().size() == 1) {
      throw new VicinityException(
          SqlState.SYNTAX_ERROR, "Write DISTINCT ON (key, ...) column, ...");
    }
    select.setSelectList(
        new SqlNodeList(
            Util.skip(select.getSelectList()), select.getSelectList().getParserPosition()));
    keyCounts.put(select, keys.operandCount());
    SqlNodeList order =
        new SqlNodeList(sort == null ? List.of() : sort.orderList, keys.getParserPosition());
    order.addAll(keys.getOperandList());
    return new SqlOrderBy(
        call.getParserPosition(),
        query,
        order,
        sort == null ? null : sort.offset,
        sort == null ? null : sort.fetch);
  }
}
