package org.vicinity.adapter;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.plan.RelOptCostFactory;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rule.CrossProductRule;
import org.vicinity.adapter.rule.DistanceJoinRule;
import org.vicinity.adapter.rule.FunctionBoundsRule;
import org.vicinity.adapter.rule.FunctionScanRule;
import org.vicinity.adapter.rule.NativeToEnumerableRule;
import org.vicinity.adapter.rule.OuterDistanceJoinRule;
import org.vicinity.adapter.rule.SpatialFormulas;
import org.vicinity.adapter.rule.TableReadRule;
import org.vicinity.adapter.rule.TriangleJoinRule;
import org.vicinity.adapter.runtime.Advice;

/**
 * Vicinity's planner rules. A query that reads a Vicinity table gets them unasked; add them
 * yourself to have joins of other adapters' tables rewritten. They go after any decorrelation.
 */
public final class VicinityRules {
  /** The rules that put indexes to use. Keep their order, and in a Hep planner match top down. */
  public static final List<RelOptRule> REWRITES =
      List.of(
          TriangleJoinRule.INSTANCE,
          DistanceJoinRule.INSTANCE,
          OuterDistanceJoinRule.INSTANCE,
          FunctionBoundsRule.INSTANCE,
          FunctionScanRule.INSTANCE);

  /**
   * For a planner that tries no other join orders: avoids needless cross products. Match top down.
   */
  public static final RelOptRule CROSS_PRODUCTS = CrossProductRule.INSTANCE;

  /** The rules that read our tables. In a Hep planner they go after the rewrites. */
  public static final List<RelOptRule> TABLE_READS =
      List.of(TableReadRule.SCAN, TableReadRule.FILTER, TableReadRule.PROJECT);

  /** The rule that makes our nodes runnable. */
  public static final RelOptRule TO_ENUMERABLE = NativeToEnumerableRule.INSTANCE;

  /** All that a Volcano planner needs, if it has Calcite's enumerable rules too. */
  public static final List<RelOptRule> ALL =
      Stream.of(REWRITES, TABLE_READS, List.of(TO_ENUMERABLE)).flatMap(List::stream).toList();

  private VicinityRules() {}

  public static void addTo(RelOptPlanner planner) {
    ALL.forEach(planner::addRule);
  }

  /**
   * Whether the rules would have a node search an index for each row of an enclosing query. A
   * planner does best to leave such a node correlated.
   */
  public static boolean searchesForOuterRow(RelNode node) {
    return DistanceJoinRule.searchesForOuterRow(node);
  }

  /**
   * For a call that reads both sides of a join which no index serves. Empty unless it looks
   * spatial.
   */
  public static Optional<Advice> adviceOn(RexCall call) {
    return SpatialFormulas.adviceOn(call);
  }

  /**
   * Prepares statements as Calcite does, with the rules added: {@code new
   * Driver().withPrepareFactory(VicinityRules::newPrepare)}.
   */
  public static CalcitePrepare newPrepare() {
    return new CalcitePrepareImpl() {
      @Override
      protected RelOptPlanner createPlanner(
          CalcitePrepare.Context statement,
          org.apache.calcite.plan.@Nullable Context context,
          @Nullable RelOptCostFactory costs) {
        RelOptPlanner planner = super.createPlanner(statement, context, costs);
        addTo(planner);
        return planner;
      }
    };
  }
}
