package org.vicinity.adapter.rule;

import java.util.Optional;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.rules.JoinCommuteRule;
import org.vicinity.adapter.codegen.Volatility;

/** Has a left or right join on a distance search the side that it may fill with NULL. */
public final class OuterDistanceJoinRule extends RewriteRule {
  public static final RelOptRule INSTANCE =
      RuleConfig.of(
              "OuterDistanceJoinRule",
              RuleConfig.logical(OuterDistanceJoinRule::isOuterJoinOnDistance),
              OuterDistanceJoinRule::new)
          .toRule();

  private OuterDistanceJoinRule(RuleConfig config) {
    super(config);
  }

  private static boolean isOuterJoinOnDistance(RelNode node) {
    return node instanceof Join join
        && (join.getJoinType() == JoinRelType.LEFT || join.getJoinType() == JoinRelType.RIGHT)
        && Distance.isMeasuredBy(join)
        && !Volatility.isVolatile(join.getCondition());
  }

  @Override
  boolean concerns(RelNode node) {
    return Distance.isMeasuredBy(node);
  }

  @Override
  Optional<RelNode> rewrite(RelNode tree) {
    Join join = (Join) tree;
    if (join.getJoinType() == JoinRelType.RIGHT) {
      // This rule then meets the left join.
      return Optional.ofNullable(
          JoinCommuteRule.swap(join, true, relBuilderFactory.create(join.getCluster(), null)));
    }
    OuterRow outer = new OuterRow(join.getLeft());
    RelNode matches =
        LogicalFilter.create(join.getRight(), outer.seenFromRight(join.getCondition()));
    return JoinOrder.of(JoinBlock.of(matches), null)
        .filter(JoinOrder::startsAtOuterRow)
        .map(order -> outer.join(IndexJoins.plan(order, matches.getRowType()), JoinRelType.LEFT));
  }
}
