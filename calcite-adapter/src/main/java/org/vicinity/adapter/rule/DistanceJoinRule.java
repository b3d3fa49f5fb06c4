package org.vicinity.adapter.rule;

import java.util.Optional;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.Plans;

/**
 * Finds the rows within a radius, in a box or in contact, or the nearest rows, in an index: in a
 * filter of one table, or in an inner join of any number.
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
        || !Plans.contains(rows, Probe::mayComeFrom)) {
      return false;
    }
    Ranking ranking = Ranking.of(node).orElse(null);
    JoinBlock block = JoinBlock.of(ranking == null ? rows : ranking.window().getInput());
    Demand demand =
        ranking == null
            ? Demand.of(node, block).orElse(null)
            : ranking.demand().restated(block::inline);
    return JoinOrder.of(block, demand).filter(JoinOrder::startsAtOuterRow).isPresent();
  }

  @Override
  boolean concerns(RelNode node) {
    return Probe.mayComeFrom(node);
  }

  @Override
  Optional<RelNode> plan(JoinBlock block, @Nullable Demand demand, RelDataType rowType) {
    if (demand != null
        && block.tables().size() == 1
        && block.tables().get(0) instanceof Join outer) {
      Optional<RelNode> nearest =
          OuterDistanceJoinRule.searchForNearest(outer, block.conditions(), demand);
      if (nearest.isPresent()) {
        return Optional.of(block.over(nearest.get(), rowType));
      }
    }
    boolean mayProbe =
        block.conditions().stream().anyMatch(Probe::mayComeFrom)
            || (demand != null && demand.distance(block.rexBuilder()).isPresent());
    return mayProbe
        ? JoinOrder.of(block, demand).map(order -> IndexJoins.plan(order, rowType))
        : Optional.empty();
  }
}
