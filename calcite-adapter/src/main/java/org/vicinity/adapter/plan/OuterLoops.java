package org.vicinity.adapter.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableNestedLoopJoin;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexProgram;

/**
 * Mends Calcite's nested loop for RIGHT and FULL joins. It tells unmatched rows apart by identity,
 * and a row of one column is a bare value, so equal ones would come out once. A second column makes
 * each row an array of its own.
 */
final class OuterLoops extends RelHomogeneousShuttle {
  private OuterLoops() {}

  static RelNode mend(RelNode physical) {
    return physical.accept(new OuterLoops());
  }

  @Override
  public RelNode visit(RelNode original) {
    RelNode node = visitChildren(original);
    if (!(node instanceof EnumerableNestedLoopJoin join
        && join.getJoinType().generatesNullsOnLeft()
        && join.getRight().getRowType().getFieldCount() == 1)) {
      return node;
    }
    RelNode widened =
        join.copy(
            join.getTraitSet(),
            List.of(join.getLeft(), choose(join.getRight(), IntStream.of(0, 0))));
    return choose(widened, IntStream.range(0, join.getRowType().getFieldCount()));
  }

  private static RelNode choose(RelNode input, IntStream columns) {
    List<RexInputRef> refs =
        columns.mapToObj(column -> RexInputRef.of(column, input.getRowType())).toList();
    return EnumerableCalc.create(
        input,
        RexProgram.create(
            input.getRowType(),
            refs,
            null,
            (List<String>) null,
            input.getCluster().getRexBuilder()));
  }
}
