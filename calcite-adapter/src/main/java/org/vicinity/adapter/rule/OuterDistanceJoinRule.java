package org.vicinity.adapter.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.Volatility;

/**
 * Has a left or right join on a distance or a contact search the side that it may fill with NULL.
 */
public final class OuterDistanceJoinRule extends RewriteRule {
  public static final RelOptRule INSTANCE =
      RuleConfig.of(
              "OuterDistanceJoinRule",
              RuleConfig.logical(OuterDistanceJoinRule::isLeftOrRightJoin),
              OuterDistanceJoinRule::new)
          .toRule();

  private OuterDistanceJoinRule(RuleConfig config) {
    super(config);
  }

  private static boolean isLeftOrRightJoin(RelNode node) {
    return node instanceof Join join
        && (join.getJoinType() == JoinRelType.LEFT || join.getJoinType() == JoinRelType.RIGHT)
        && join.getVariablesSet().isEmpty()
        && !Volatility.isVolatile(join.getCondition());
  }

  @Override
  boolean concerns(RelNode node) {
    return Probe.mayComeFrom(node);
  }

  @Override
  Optional<RelNode> rewrite(RelNode tree) {
    return search((Join) tree, null);
  }

  /**
   * The demanded rows of an outer join, which then meet some conditions. Empty unless each kept row
   * can search for its nearest matches alone.
   */
  static Optional<RelNode> searchForNearest(Join join, List<RexNode> conditions, Demand demand) {
    return isLeftOrRightJoin(join)
            && !RexNodes.columns(conditions).intersects(searchedColumns(join))
        ? search(join, demand)
        : Optional.empty();
  }

  private static ImmutableBitSet searchedColumns(Join join) {
    int width = join.getLeft().getRowType().getFieldCount();
    return join.getJoinType() == JoinRelType.LEFT
        ? ImmutableBitSet.range(width, join.getRowType().getFieldCount())
        : ImmutableBitSet.range(width);
  }

  private static Optional<RelNode> search(Join join, @Nullable Demand demand) {
    boolean isLeft = join.getJoinType() == JoinRelType.LEFT;
    ImmutableBitSet all = ImmutableBitSet.range(join.getRowType().getFieldCount());
    ImmutableBitSet searched = searchedColumns(join);
    List<Integer> layout = new ArrayList<>(all.except(searched).asList());
    layout.addAll(searched.asList());
    OuterRow outer = new OuterRow(isLeft ? join.getLeft() : join.getRight());
    UnaryOperator<RexNode> seen = value -> outer.seenFromRight(RexNodes.renumber(value, layout));

    RelNode matches =
        LogicalFilter.create(
            isLeft ? join.getRight() : join.getLeft(), seen.apply(join.getCondition()));
    JoinBlock block = JoinBlock.of(matches);
    return JoinOrder.of(
            block, demand == null ? null : demand.restated(seen).restated(block::inline))
        .filter(order -> order.startsAtOuterRow() && (demand == null || order.findsNearest()))
        .map(order -> outer.join(IndexJoins.plan(order, matches.getRowType()), JoinRelType.LEFT))
        .map(rows -> isLeft ? rows : inOrder(rows, layout, join.getRowType()));
  }

  private static RelNode inOrder(RelNode rows, List<Integer> layout, RelDataType rowType) {
    List<RexNode> columns =
        List.copyOf(rows.getCluster().getRexBuilder().identityProjects(rowType));
    return LogicalProject.create(
        rows, List.of(), RexNodes.renumber(columns, layout), rowType, Set.of());
  }
}
