package org.vicinity.adapter.plan;

import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql2rel.RelDecorrelator;
import org.vicinity.adapter.operator.NativeLeaf;
import org.vicinity.adapter.operator.Plans;
import org.vicinity.adapter.rewrite.Rewriter;

/**
 * Turns correlated sub-queries into joins, but leaves lateral calls and index searches as they are:
 * they are meant to run once a row, and Calcite cannot see into them.
 */
final class Decorrelator {
  private Decorrelator() {}

  static RelNode decorrelate(RelNode rel, boolean rewrites) {
    if (!Plans.contains(rel, Correlate.class::isInstance)) {
      return rel;
    }
    if (!Plans.contains(
            rel, node -> isLateralCall(node) || (rewrites && Rewriter.searchesForOuterRow(node)))
        && !Plans.contains(rel, Decorrelator::reachesTwoLevelsOut)
        && RelOptUtil.getVariablesUsed(rel).isEmpty()) {
      return RelDecorrelator.decorrelateQuery(
          rel, RelFactories.LOGICAL_BUILDER.create(rel.getCluster(), null));
    }
    return rel.copy(
        rel.getTraitSet(),
        rel.getInputs().stream().map(input -> decorrelate(input, rewrites)).toList());
  }

  /** Calcite gives wrong rows for a sub-query that uses a row from beyond its parent's. */
  private static boolean reachesTwoLevelsOut(RelNode node) {
    return node instanceof Correlate correlate
        && !Set.of(correlate.getCorrelationId())
            .containsAll(RelOptUtil.getVariablesUsed(correlate.getRight()));
  }

  private static boolean isLateralCall(RelNode node) {
    return node instanceof NativeLeaf leaf
        && leaf.operands().stream().anyMatch(RexUtil::containsCorrelation);
  }
}
