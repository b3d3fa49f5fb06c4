package org.vicinity.adapter.rule;

import java.util.Optional;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;

/**
 * Reorders an inner join whose written order makes a cross product on the way. It is for a planner
 * that does not search among join orders, and takes any number of tables.
 */
public final class CrossProductRule extends RewriteRule {
  public static final RelOptRule INSTANCE =
      RuleConfig.of(
              "CrossProductRule", RuleConfig.logical(Join.class::isInstance), CrossProductRule::new)
          .toRule();

  private CrossProductRule(RuleConfig config) {
    super(config);
  }

  @Override
  boolean concerns(RelNode node) {
    return node instanceof Join join && join.getCondition().isAlwaysTrue();
  }

  @Override
  Optional<RelNode> rewrite(RelNode tree) {
    return JoinOrder.withFewerProducts(JoinBlock.of(tree))
        .map(order -> IndexJoins.plan(order, tree.getRowType()));
  }
}
