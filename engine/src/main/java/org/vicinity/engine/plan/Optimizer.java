package org.vicinity.engine.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.interpreter.Bindables;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.rules.PruneEmptyRules;
import org.apache.calcite.tools.Programs;
import org.vicinity.adapter.VicinityRules;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.engine.batch.BatchAggregate;
import org.vicinity.engine.subquery.ColumnTrimmer;
import org.vicinity.engine.subquery.Decorrelator;
import org.vicinity.engine.subquery.Hoisting;
import org.vicinity.engine.subquery.Loops;
import org.vicinity.engine.subquery.RowRelay;
import org.vicinity.engine.window.BatchWindow;
import org.vicinity.engine.window.WindowExtractor;

/**
 * Takes a query from its first relational form to a physical plan. Nearly all of the work is done
 * by rules that always apply, so planning is quick and a query's rows come in a predictable order.
 */
final class Optimizer {
  private static final List<RelOptRule> SIMPLIFYING_RULES =
      List.of(
          CoreRules.FILTER_MERGE,
          CoreRules.FILTER_PROJECT_TRANSPOSE,
          CoreRules.FILTER_INTO_JOIN,
          CoreRules.JOIN_CONDITION_PUSH,
          CoreRules.FILTER_CORRELATE,
          AggregateRules.SINK_FILTER,
          CoreRules.FILTER_SET_OP_TRANSPOSE
              .config
              .withOperandSupplier(
                  filter ->
                      filter
                          .operand(Filter.class)
                          .predicate(Loops::maySink)
                          .oneInput(input -> input.operand(SetOp.class).anyInputs()))
              .toRule(),
          CoreRules.FILTER_REDUCE_EXPRESSIONS,
          CoreRules.PROJECT_MERGE,
          CoreRules.PROJECT_REMOVE,
          CoreRules.UNION_MERGE,
          PruneEmptyRules.PROJECT_INSTANCE,
          PruneEmptyRules.FILTER_INSTANCE,
          PruneEmptyRules.SORT_INSTANCE,
          PruneEmptyRules.SORT_FETCH_ZERO_INSTANCE,
          AggregateRules.PRUNE_EMPTY,
          PruneEmptyRules.UNION_INSTANCE,
          PruneEmptyRules.JOIN_LEFT_INSTANCE,
          PruneEmptyRules.JOIN_RIGHT_INSTANCE,
          PruneEmptyRules.CORRELATE_LEFT_INSTANCE);

  private static final List<RelOptRule> PHYSICAL_RULES =
      List.of(
          VicinityRules.TO_ENUMERABLE,
          BatchAggregate.RULE,
          BatchWindow.RULE,
          AggregateRules.EXPAND_WITHIN_DISTINCT,
          RowRelay.TO_ENUMERABLE,
          CoreRules.SAMPLE_TO_FILTER,
          CoreRules.JOIN_PUSH_EXPRESSIONS,
          Bindables.BINDABLE_TABLE_SCAN_RULE,
          EnumerableRules.TO_INTERPRETER,
          EnumerableRules.ENUMERABLE_LIMIT_SORT_RULE);

  /** These need the collation trait, which we do without. */
  private static final List<RelOptRule> MERGE_RULES =
      List.of(
          EnumerableRules.ENUMERABLE_MERGE_JOIN_RULE, EnumerableRules.ENUMERABLE_MERGE_UNION_RULE);

  private final Environment environment;

  Optimizer(Environment environment) {
    this.environment = environment;
  }

  /** A tidy logical plan: no sub-queries, filters low down, and no unused columns. */
  RelNode logical(RelNode query) {
    environment.control().poll();
    RelNode rel =
        Decorrelator.apply(
            Hoisting.apply(query),
            node -> environment.rewrites() && VicinityRules.searchesForOuterRow(node));
    rel = new CheckedArithmetic().visit(rel);
    rel = apply(SIMPLIFYING_RULES, rel);
    if (Plans.contains(
        rel,
        node ->
            !(node instanceof Project || node instanceof Filter || node.getInputs().isEmpty()))) {
      rel = new ColumnTrimmer(rel.getCluster()).trim(rel);
      rel = apply(SIMPLIFYING_RULES, rel);
    }
    return rel;
  }

  RelNode physical(RelNode logical) {
    if (!environment.rewrites()) {
      return implement(logical);
    }
    RelNode rewritten = apply(VicinityRules.REWRITES, HepMatchOrder.TOP_DOWN, logical);
    if (!Plans.contains(rewritten, NativeLeaf.class::isInstance)) {
      return implement(rewritten);
    }
    return IndexJoin.nameIn(
        implement(apply(List.of(CoreRules.PROJECT_MERGE, CoreRules.PROJECT_REMOVE), rewritten)));
  }

  private static RelNode implement(RelNode logical) {
    RelNode ordered = apply(List.of(VicinityRules.CROSS_PRODUCTS), HepMatchOrder.TOP_DOWN, logical);
    RelNode rel =
        apply(
            VicinityRules.TABLE_READS,
            HepMatchOrder.BOTTOM_UP,
            WindowExtractor.extractAll(Loops.reshape(ordered)));
    if (rel instanceof NativeLeaf) {
      // It needs no generated code.
      return rel;
    }
    RelTraitSet enumerable = rel.getTraitSet().replace(EnumerableConvention.INSTANCE);
    List<RelOptRule> rules = new ArrayList<>(EnumerableRules.ENUMERABLE_RULES);
    rules.removeAll(MERGE_RULES);
    rules.remove(EnumerableRules.ENUMERABLE_AGGREGATE_RULE);
    rules.addAll(PHYSICAL_RULES);
    RelNode best =
        Programs.ofRules(rules)
            .run(rel.getCluster().getPlanner(), rel, enumerable, List.of(), List.of());
    return Loops.addCaches(apply(CalcRules.ALL, best));
  }

  /** Applies rules until none matches. */
  static RelNode apply(List<RelOptRule> rules, RelNode rel) {
    return apply(rules, HepMatchOrder.DEPTH_FIRST, rel);
  }

  private static RelNode apply(List<RelOptRule> rules, HepMatchOrder order, RelNode rel) {
    HepPlanner planner =
        new HepPlanner(
            HepProgram.builder().addMatchOrder(order).addRuleCollection(rules).build(),
            null,
            true,
            null,
            RelOptCostImpl.FACTORY);
    planner.setExecutor(rel.getCluster().getPlanner().getExecutor());
    planner.setRoot(rel);
    return planner.findBestExp();
  }
}
