package org.vicinity.adapter.rule;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.mapping.Mappings;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.rel.TableRead;

/**
 * Rules that make a {@link TableRead} of a scan, and have it take in the filter and columns above.
 */
public final class TableReadRule extends RelRule<RuleConfig> {
  public static final RelOptRule SCAN =
      rule(
          "TableReadRule(Scan)",
          scan ->
              scan.operand(TableScan.class)
                  .predicate(node -> Plans.tableOf(node) != null)
                  .noInputs(),
          call -> TableRead.of(call.rel(0)));

  public static final RelOptRule FILTER =
      rule(
          "TableReadRule(Filter)",
          onRead(Filter.class),
          call -> filtered(call.rel(0), call.rel(1)));

  public static final RelOptRule PROJECT =
      rule(
          "TableReadRule(Project)",
          onRead(Project.class),
          call -> narrowed(call.rel(0), call.rel(1)));

  /** Returns the matched node itself if there is nothing to take in. */
  private final Function<RelOptRuleCall, RelNode> transform;

  private TableReadRule(RuleConfig config, Function<RelOptRuleCall, RelNode> transform) {
    super(config);
    this.transform = transform;
  }

  private static RelOptRule rule(
      String name, OperandTransform operands, Function<RelOptRuleCall, RelNode> transform) {
    return RuleConfig.of(name, operands, config -> new TableReadRule(config, transform)).toRule();
  }

  private static OperandTransform onRead(Class<? extends RelNode> parent) {
    return top ->
        top.operand(parent)
            .trait(Convention.NONE)
            .oneInput(input -> input.operand(TableRead.class).noInputs());
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    RelNode result = transform.apply(call);
    if (!result.equals(call.rel(0))) {
      call.transformTo(result);
    }
  }

  private static RelNode filtered(Filter filter, TableRead read) {
    RexBuilder rexBuilder = filter.getCluster().getRexBuilder();
    Map<Boolean, List<RexNode>> staysAbove =
        RelOptUtil.conjunctions(filter.getCondition()).stream()
            .collect(
                Collectors.partitioningBy(
                    term ->
                        RexUtil.containsCorrelation(term)
                            || RexUtil.SubQueryFinder.find(term) != null));
    List<RexNode> own = staysAbove.getOrDefault(false, List.of());
    List<RexNode> rest = staysAbove.getOrDefault(true, List.of());
    if (own.isEmpty() && !rest.isEmpty()) {
      return filter;
    }
    TableRead pushed = read.where(RexUtil.composeConjunction(rexBuilder, own));
    return rest.isEmpty()
        ? pushed
        : filter.copy(filter.getTraitSet(), pushed, RexUtil.composeConjunction(rexBuilder, rest));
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
    int width = read.getRowType().getFieldCount();
    if (kept.size() == width || !project.getVariablesSet().isEmpty()) {
      return project;
    }
    List<RexNode> renumbered = RexUtil.apply(Mappings.target(kept, width), expressions);
    return project.copy(project.getTraitSet(), read.choose(kept), renumbered, project.getRowType());
  }
}
