package org.vicinity.adapter.rule;

import java.util.Optional;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/**
 * Answers a three-way self-join that is sorted by its perimeter, with a LIMIT, from the triangle
 * index. It must come before {@link DistanceJoinRule}, which would take the same join.
 */
public final class TriangleJoinRule extends BlockRule {
  public static final RelOptRule INSTANCE =
      RuleConfig.of(
              "TriangleJoinRule",
              RuleConfig.logical(node -> node instanceof Sort sort && sort.fetch != null),
              TriangleJoinRule::new)
          .toRule();

  private TriangleJoinRule(RuleConfig config) {
    super(config);
  }

  @Override
  boolean concerns(RelNode node) {
    return Distance.isMeasuredBy(node);
  }

  @Override
  Optional<RelNode> plan(JoinBlock block, @Nullable Demand demand, RelDataType rowType) {
    return demand == null ? Optional.empty() : TriangleJoin.plan(block, demand, rowType);
  }
}
