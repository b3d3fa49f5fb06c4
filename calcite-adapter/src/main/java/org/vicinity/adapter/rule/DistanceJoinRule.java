package org.vicinity.adapter.rule;

import java.util.Optional;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.Plans;

/**
 * Finds the rows within a radius, or the nearest rows, in an index: in a filter of one table, or in
 * an inner join of any number.
 */
public final class DistanceJoinRule extends BlockRule {
  public static final RelOptRule INSTANCE =
      RuleConfig.of(
              "DistanceJoinRule", RuleConfig.logical(BlockRule::topsBlock), DistanceJoinRule::new)
          .toRule();

  private DistanceJoinRule(RuleConfig config) {
    super(config);
  }

  /** Whether this rule would have a node search an index for each row of an enclosing query. */
  public static boolean searchesForOuterRow(RelNode node) {
    RelNode rows = node instanceof Sort || node instanceof Aggregate ? node.getInput(0) : node;
    if (!(rows instanceof Filter || rows instanceof Project)
        || !Plans.contains(rows, Distance::isMeasuredBy)) {
      return false;
    }
    JoinBlock block = JoinBlock.of(rows);
    return JoinOrder.of(block, Demand.of(node, block).orElse(null))
        .filter(JoinOrder::startsAtOuterRow)
        .isPresent();
  }

  @Override
  boolean concerns(RelNode node) {
    return Distance.isMeasuredBy(node);
  }

  @Override
  Optional<RelNode> plan(JoinBlock block, @Nullable Demand demand, RelDataType rowType) {
    return block.measures()
        ? JoinOrder.of(block, demand).map(order -> IndexJoins.plan(order, rowType))
        : Optional.empty();
  }
}
