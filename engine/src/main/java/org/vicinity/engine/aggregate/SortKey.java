package org.vicinity.engine.aggregate;

import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** An item of an ORDER BY, taken apart. */
public record SortKey(SqlNode value, boolean isDescending, boolean hasNullsFirst) {
  public static SortKey of(SqlNode item) {
    if (!item.isA(Set.of(SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST, SqlKind.DESCENDING))) {
      return new SortKey(item, false, false);
    }
    SortKey inner = of(((SqlCall) item).operand(0));
    return new SortKey(
        inner.value,
        inner.isDescending || item.getKind() == SqlKind.DESCENDING,
        item.getKind() != SqlKind.NULLS_LAST);
  }

  public RelFieldCollation onColumn(int column) {
    return new RelFieldCollation(
        column,
        isDescending
            ? RelFieldCollation.Direction.DESCENDING
            : RelFieldCollation.Direction.ASCENDING,
        hasNullsFirst
            ? RelFieldCollation.NullDirection.FIRST
            : RelFieldCollation.NullDirection.LAST);
  }
}
