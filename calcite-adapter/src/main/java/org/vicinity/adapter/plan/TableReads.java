package org.vicinity.adapter.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.vicinity.adapter.operator.Plans;
import org.vicinity.adapter.operator.TableRead;

/** Replaces logical scans with {@link TableRead}s, which take in the filters and columns above. */
final class TableReads extends RelHomogeneousShuttle {
  private TableReads() {}

  static RelNode introduce(RelNode plan) {
    return plan.accept(new TableReads());
  }

  @Override
  public RelNode visit(RelNode original) {
    if (Plans.tableOf(original) != null) {
      return TableRead.of((TableScan) original);
    }
    RelNode node = visitChildren(original);
    if (node instanceof Filter filter && filter.getInput() instanceof TableRead read) {
      return filtered(filter, read);
    }
    if (node instanceof Project project && project.getInput() instanceof TableRead read) {
      return narrowed(project, read);
    }
    return node;
  }

  private static RelNode filtered(Filter filter, TableRead read) {
    RexBuilder rexBuilder = filter.getCluster().getRexBuilder();
    Map<Boolean, List<RexNode>> terms =
        RelOptUtil.conjunctions(filter.getCondition()).stream()
            .collect(Collectors.partitioningBy(RexUtil::containsCorrelation));
    TableRead pushed =
        read.where(RexUtil.composeConjunction(rexBuilder, terms.getOrDefault(false, List.of())));
    RexNode rest = RexUtil.composeConjunction(rexBuilder, terms.getOrDefault(true, List.of()));
    return rest.isAlwaysTrue() ? pushed : filter.copy(filter.getTraitSet(), pushed, rest);
  }

  private static RelNode narrowed(Project project, TableRead read) {
    List<RexNode> expressions = project.getProjects();
    if (!expressions.isEmpty()
        && expressions.stream().allMatch(RexInputRef.class::isInstance)
        && Set.copyOf(expressions).size() == expressions.size()) {
      return read.choose(expressions.stream().map(ref -> ((RexInputRef) ref).getIndex()).toList());
    }
    ImmutableBitSet used = RelOptUtil.InputFinder.bits(expressions, null);
    // Calcite has no rows of no columns.
    List<Integer> kept = used.isEmpty() ? List.of(0) : used.asList();
    List<RexNode> renumbered =
        RexUtil.apply(
            org.apache.calcite.util.mapping.Mappings.target(
                kept, read.getRowType().getFieldCount()),
            expressions);
    return project.copy(project.getTraitSet(), read.choose(kept), renumbered, project.getRowType());
  }
}
