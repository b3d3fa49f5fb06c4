package org.vicinity.engine.analysis;

import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Counts the grouping sets of a GROUP BY before Calcite lists them all. */
final class GroupingSets {
  /** As in PostgreSQL: a CUBE of 12 columns. */
  private static final int MAX_SETS = 4096;

  private GroupingSets() {}

  static void requireFew(List<SqlNode> groupBy) {
    if (product(groupBy) > MAX_SETS) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "GROUP BY makes more than %d grouping sets. Put fewer columns in its CUBE or ROLLUP"
              .formatted(MAX_SETS));
    }
  }

  private static double product(List<SqlNode> items) {
    return items.stream().mapToDouble(GroupingSets::count).reduce(1, (a, b) -> a * b);
  }

  private static double count(SqlNode item) {
    if (!(item instanceof SqlCall call)) {
      return 1;
    }
    return switch (call.getKind()) {
      case CUBE -> Math.pow(2, call.operandCount());
      case ROLLUP -> call.operandCount() + 1;
      case GROUPING_SETS -> call.getOperandList().stream().mapToDouble(GroupingSets::count).sum();
      case GROUP_BY_DISTINCT, ROW -> product(call.getOperandList());
      default -> 1;
    };
  }
}
