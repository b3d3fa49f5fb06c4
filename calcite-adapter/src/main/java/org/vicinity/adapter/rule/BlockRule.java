package org.vicinity.adapter.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * A rule that plans a {@link JoinBlock} anew. A sort, an aggregate or a window on top of the block
 * stays.
 */
abstract class BlockRule extends RewriteRule {
  BlockRule(RuleConfig config) {
    super(config);
  }

  static boolean topsBlock(RelNode node) {
    return readsBlock(node)
        || node instanceof Project
        || node instanceof Filter
        || node instanceof Join;
  }

  private static boolean readsBlock(RelNode node) {
    return node instanceof Sort || node instanceof Aggregate;
  }

  /** A plan for the block's rows, or for those that are demanded; empty if this rule has none. */
  abstract Optional<RelNode> plan(JoinBlock block, @Nullable Demand demand, RelDataType rowType);

  @Override
  final Optional<RelNode> rewrite(RelNode tree) {
    if (!readsBlock(tree)) {
      return Ranking.of(tree)
          .flatMap(ranking -> plan(ranking, tree.getRowType()))
          .or(() -> plan(JoinBlock.of(tree), null, tree.getRowType()));
    }
    RelNode input = tree instanceof Aggregate aggregate ? usedInput(aggregate) : tree.getInput(0);
    JoinBlock block = JoinBlock.of(input);
    return plan(block, Demand.of(tree, block).orElse(null), input.getRowType())
        .map(rows -> tree.copy(tree.getTraitSet(), List.of(rows)));
  }

  private Optional<RelNode> plan(Ranking ranking, RelDataType rowType) {
    RelNode input = ranking.window().getInput();
    JoinBlock block = JoinBlock.of(input);
    return plan(block, ranking.demand().restated(block::inline), input.getRowType())
        .map(rows -> ranking.over(rows, rowType));
  }

  /**
   * Calcite leaves a join's columns under COUNT(*), and a block would compute them for each pair.
   */
  private static RelNode usedInput(Aggregate aggregate) {
    RelNode input = aggregate.getInput();
    RexBuilder rexBuilder = input.getCluster().getRexBuilder();
    Set<Integer> used = RelOptUtil.getAllFields(aggregate);
    List<RexNode> columns = new ArrayList<>();
    for (int i = 0; i < input.getRowType().getFieldCount(); i++) {
      columns.add(
          used.contains(i) ? rexBuilder.makeInputRef(input, i) : rexBuilder.makeLiteral(true));
    }
    return LogicalProject.create(
        input, List.of(), columns, input.getRowType().getFieldNames(), Set.of());
  }
}
