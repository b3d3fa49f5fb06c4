package org.vicinity.engine.plan;

import org.apache.calcite.adapter.enumerable.EnumerableCorrelate;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.vicinity.adapter.rel.IndexScan;
import org.vicinity.adapter.rel.Plans;

/** A join that searches an index for each row of its left input. It differs only in its name. */
public final class IndexJoin extends EnumerableCorrelate {
  private IndexJoin(Correlate join) {
    super(
        join.getCluster(),
        join.getTraitSet(),
        join.getLeft(),
        join.getRight(),
        join.getCorrelationId(),
        join.getRequiredColumns(),
        join.getJoinType());
  }

  /** Names the index joins of a physical plan, for EXPLAIN. */
  public static RelNode nameIn(RelNode plan) {
    if (plan.getInputs().isEmpty()) {
      return plan;
    }
    RelNode node =
        plan.copy(plan.getTraitSet(), plan.getInputs().stream().map(IndexJoin::nameIn).toList());
    return node instanceof EnumerableCorrelate join && searchesForEachRow(join)
        ? new IndexJoin(join)
        : node;
  }

  private static boolean searchesForEachRow(Correlate join) {
    return Plans.contains(
        join.getRight(),
        node ->
            node instanceof IndexScan
                && RelOptUtil.getVariablesUsed(node).contains(join.getCorrelationId()));
  }
}
