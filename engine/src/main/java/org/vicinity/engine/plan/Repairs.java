package org.vicinity.engine.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Reshapes a physical plan to avoid a fault in the code that Calcite would generate for it. */
final class Repairs extends RelHomogeneousShuttle {
  private Repairs() {}

  static RelNode apply(RelNode physical) {
    return physical.accept(new Repairs());
  }

  @Override
  public RelNode visit(RelNode original) {
    RelNode node = visitChildren(original);
    if (node instanceof Sort sort
        && sort.getCollation().getKeys().size() == 1
        && SqlTypeUtil.isApproximateNumeric(sort.getSortExps().get(0).getType())) {
      return withTwoKeys(sort);
    }
    return node;
  }

  /** A lone key is compared as a BigDecimal, which is slow, and fails for NaN and infinity. */
  private static RelNode withTwoKeys(Sort sort) {
    RelFieldCollation key = sort.getCollation().getFieldCollations().get(0);
    RelCollation twice = RelCollations.of(key, key.withFieldIndex(width(sort)));
    return firstColumns(
        sort.copy(sort.getTraitSet(), repeating(sort.getInput(), key.getFieldIndex()), twice),
        width(sort));
  }

  /** The input with one of its columns again at the end. */
  private static RelNode repeating(RelNode input, int column) {
    return choose(input, IntStream.concat(IntStream.range(0, width(input)), IntStream.of(column)));
  }

  private static RelNode firstColumns(RelNode input, int count) {
    return choose(input, IntStream.range(0, count));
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

  private static int width(RelNode node) {
    return node.getRowType().getFieldCount();
  }
}
