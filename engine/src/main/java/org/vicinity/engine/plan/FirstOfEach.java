package org.vicinity.engine.plan;

import java.util.List;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.Util;

/** DISTINCT ON, as a filter on {@code ROW_NUMBER() OVER (PARTITION BY ... ORDER BY ...) = 1}. */
final class FirstOfEach {
  private FirstOfEach() {}

  /** Of the rows that agree on the keys, the first in the given order. */
  static RelNode of(
      RelBuilder builder, RelNode rows, List<Integer> keys, List<RelFieldCollation> order) {
    builder.push(rows);
    List<RelFieldCollation> withinGroup =
        order.stream().filter(key -> !keys.contains(key.getFieldIndex())).toList();
    RexNode number =
        builder
            .aggregateCall(SqlStdOperatorTable.ROW_NUMBER)
            .over()
            .partitionBy(builder.fields(keys))
            .orderBy(builder.fields(RelCollations.of(withinGroup)))
            .rowsTo(builder.currentRow())
            .toRex();
    return builder
        .projectPlus(number)
        .filter(builder.equals(Util.last(builder.fields()), builder.literal(1)))
        .project(Util.skipLast(builder.fields()))
        .build();
  }
}
