package org.vicinity.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Makes the queries that other statements and arguments stand for. */
public final class Queries {
  private Queries() {}

  /** {@code SELECT *, more FROM from WHERE where}. */
  public static SqlSelect selectAll(SqlNode from, List<SqlNode> more, @Nullable SqlNode where) {
    List<SqlNode> items = new ArrayList<>(List.of(SqlIdentifier.star(from.getParserPosition())));
    items.addAll(more);
    return select(items, from, where);
  }

  /** An item of ORDER BY without its DESC, NULLS FIRST or NULLS LAST. */
  static SqlNode sortKeyOf(SqlNode item) {
    return item.isA(Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST))
        ? sortKeyOf(((SqlCall) item).operand(0))
        : item;
  }

  /** {@code SELECT items FROM from WHERE where}. */
  public static SqlSelect select(
      List<SqlNode> items, @Nullable SqlNode from, @Nullable SqlNode where) {
    SqlParserPos position = items.get(0).getParserPosition();
    return new SqlSelect(
        position,
        null,
        new SqlNodeList(items, position),
        from,
        where,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }
}
