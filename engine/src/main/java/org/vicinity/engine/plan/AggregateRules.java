package org.vicinity.engine.plan;

import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.rules.AggregateExpandWithinDistinctRule;
import org.apache.calcite.rel.rules.FilterAggregateTransposeRule;
import org.apache.calcite.rel.rules.PruneEmptyRules;
import org.vicinity.engine.subquery.Loops;

/** Calcite's rules for aggregates, applied only where they are right. */
final class AggregateRules {
  /** Calcite would also drop the grand total of a ROLLUP, which has a row for no input. */
  static final RelOptRule PRUNE_EMPTY =
      PruneEmptyRules.RemoveEmptySingleRule.RemoveEmptySingleRuleConfig.AGGREGATE
          .withOperandFor(Aggregate.class, aggregate -> !aggregate.hasEmptyGroup())
          .toRule();

  /** With several grouping sets, a filter of the input need not be one of the groups. */
  static final RelOptRule SINK_FILTER =
      FilterAggregateTransposeRule.Config.DEFAULT
          .withOperandSupplier(
              filter ->
                  filter
                      .operand(Filter.class)
                      .predicate(Loops::maySink)
                      .oneInput(
                          input ->
                              input
                                  .operand(Aggregate.class)
                                  .predicate(Aggregate::isSimple)
                                  .anyInputs()))
          .toRule();

  /** Calcite would wait for another rule to take SUM and AVG apart. */
  static final RelOptRule EXPAND_WITHIN_DISTINCT =
      AggregateExpandWithinDistinctRule.Config.DEFAULT
          .withOperandSupplier(
              node ->
                  node.operand(LogicalAggregate.class)
                      .predicate(
                          aggregate ->
                              Aggregate.isSimple(aggregate)
                                  && aggregate.getAggCallList().stream()
                                      .anyMatch(call -> call.distinctKeys != null))
                      .anyInputs())
          .toRule();

  private AggregateRules() {}
}
