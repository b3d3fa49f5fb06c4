package org.vicinity.engine.batch;

import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Vector;

/** The order of an ORDER BY. NaN is greater than every number. */
public record RowOrder(List<RelFieldCollation> keys) {
  static boolean canOrder(RelDataType type) {
    return SqlTypeUtil.isNumeric(type)
        || SqlTypeUtil.isCharacter(type)
        || SqlTypeUtil.isDatetime(type)
        || SqlTypeUtil.isBoolean(type)
        || SqlTypeUtil.isInterval(type);
  }

  /** Compares a row of one batch, by its number, with a row of another. */
  public IntComparator between(Batch left, Batch right) {
    return keys.stream()
        .map(
            key ->
                between(left.column(key.getFieldIndex()), right.column(key.getFieldIndex()), key))
        .reduce((first, second) -> first.thenComparing(second))
        .orElse((unused, unusedOther) -> 0);
  }

  private static IntComparator between(Vector left, Vector right, RelFieldCollation key) {
    int nullOrder = key.nullDirection == RelFieldCollation.NullDirection.FIRST ? -1 : 1;
    boolean descending = key.direction.isDescending();
    return (row, other) -> {
      if (left.isNull(row) || right.isNull(other)) {
        return nullOrder * Boolean.compare(left.isNull(row), right.isNull(other));
      }
      return descending ? right.compare(other, left, row) : left.compare(row, right, other);
    };
  }
}
