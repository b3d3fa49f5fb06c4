package org.vicinity.engine.plan;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql2rel.RelDecorrelator;
import org.vicinity.adapter.VicinityRules;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.rel.Plans;

/**
 * Turns correlated sub-queries into joins, but leaves lateral calls and index searches as they are:
 * they are meant to run once a row, and Calcite cannot see into them.
 */
final class Decorrelator {
  private final boolean rewrites;

  private Decorrelator(boolean rewrites) {
    this.rewrites = rewrites;
  }

  static RelNode decorrelate(RelNode rel, boolean rewrites) {
    return new Decorrelator(rewrites).decorrelate(rel);
  }

  private RelNode decorrelate(RelNode rel) {
    if (!Plans.contains(rel, Correlate.class::isInstance)) {
      return rel;
    }
    if (mustStay(rel) || !RelOptUtil.getVariablesUsed(rel).isEmpty()) {
      return mapInputs(rel, this::decorrelate);
    }
    return reveal(
        RelDecorrelator.decorrelateQuery(
            hide(rel), RelFactories.LOGICAL_BUILDER.create(rel.getCluster(), null)));
  }

  private boolean mustStay(RelNode rel) {
    return rel instanceof Correlate correlate
        && (reachesTwoLevelsOut(correlate)
            || gainsNothing(correlate.getRight())
            || Plans.contains(correlate.getRight(), this::needsOuterRow));
  }

  /**
   * With no equality to hash on, Calcite would join every combination of the distinct outer values,
   * which is never less work than the loop, unless the loop repeats a costly uncorrelated part.
   */
  private static boolean gainsNothing(RelNode inner) {
    return !RelOptUtil.getVariablesUsed(inner).isEmpty()
        && !Plans.contains(
            inner, node -> equatesWithOuterRow(node) || isCostlyAndUncorrelated(node));
  }

  private static boolean equatesWithOuterRow(RelNode node) {
    return (node instanceof Filter || node instanceof Join)
        && Plans.expressions(node).stream()
            .flatMap(condition -> RelOptUtil.conjunctions(condition).stream())
            .anyMatch(
                term ->
                    term.isA(Set.of(SqlKind.EQUALS, SqlKind.IS_NOT_DISTINCT_FROM))
                        && RexUtil.containsCorrelation(term));
  }

  private static boolean isCostlyAndUncorrelated(RelNode node) {
    return !(node instanceof Project
            || node instanceof Filter
            || node instanceof TableScan
            || node instanceof org.apache.calcite.rel.core.Values)
        && RelOptUtil.getVariablesUsed(node).isEmpty();
  }

  private boolean needsOuterRow(RelNode node) {
    return isLateralCall(node)
        || reachesTwoLevelsOut(node)
        || (rewrites && VicinityRules.searchesForOuterRow(node));
  }

  private RelNode hide(RelNode rel) {
    return mustStay(rel)
        ? new Hidden(mapInputs(rel, this::decorrelate))
        : mapInputs(rel, this::hide);
  }

  private static RelNode reveal(RelNode rel) {
    return rel instanceof Hidden hidden ? hidden.plan : mapInputs(rel, Decorrelator::reveal);
  }

  private static RelNode mapInputs(RelNode rel, UnaryOperator<RelNode> change) {
    List<RelNode> inputs = rel.getInputs().stream().map(change).toList();
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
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

  /** Stands in for a part that must stay as it is, while Calcite decorrelates the rest. */
  private static final class Hidden extends AbstractRelNode {
    private final RelNode plan;

    Hidden(RelNode plan) {
      super(plan.getCluster(), plan.getTraitSet());
      this.plan = plan;
      this.rowType = plan.getRowType();
    }

    @Override
    public RelWriter explainTerms(RelWriter writer) {
      return writer.item("plan", plan.getId());
    }
  }
}
