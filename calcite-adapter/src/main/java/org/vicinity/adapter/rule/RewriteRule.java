package org.vicinity.adapter.rule;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.plan.volcano.AbstractConverter;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.SubstitutionRule;

/**
 * A rule whose pattern has no fixed depth, so that it looks at the whole tree below its node. Its
 * result takes the node's place in any planner: Calcite's costs, which count rows alone, cannot see
 * what an index saves.
 *
 * <p>No such rule matches its own result. They do best on a plan's top nodes first.
 */
abstract class RewriteRule extends RelRule<RuleConfig> implements SubstitutionRule {
  RewriteRule(RuleConfig config) {
    super(config);
  }

  /** A quick test, which spares most plans the rest. Some node of the tree must pass it. */
  abstract boolean concerns(RelNode node);

  /** Takes a tree of plain nodes, with none of a planner's own in it. */
  abstract Optional<RelNode> rewrite(RelNode tree);

  @Override
  public final boolean matches(RelOptRuleCall call) {
    return nodes(call.rel(0)).anyMatch(this::concerns);
  }

  @Override
  public final void onMatch(RelOptRuleCall call) {
    rewrite(tree(call.rel(0))).ifPresent(call::transformTo);
  }

  @Override
  public final boolean autoPruneOld() {
    return true;
  }

  private static Stream<RelNode> nodes(RelNode node) {
    return Stream.concat(Stream.of(node), inputs(node).stream().flatMap(RewriteRule::nodes));
  }

  private static RelNode tree(RelNode node) {
    List<RelNode> inputs = inputs(node).stream().map(RewriteRule::tree).toList();
    return inputs.isEmpty() ? node : node.copy(node.getTraitSet(), inputs);
  }

  private static List<RelNode> inputs(RelNode node) {
    return node.getInputs().stream()
        .map(input -> input instanceof RelSubset forms ? asWritten(forms, node) : input.stripped())
        .toList();
  }

  /**
   * The oldest of an input's equivalent forms. It is older than its parent, so following such forms
   * never leads round in a circle.
   */
  private static RelNode asWritten(RelSubset forms, RelNode parent) {
    return forms.getRelList().stream()
        .filter(form -> form.getId() < parent.getId() && !(form instanceof AbstractConverter))
        .min(Comparator.comparingInt(RelNode::getId))
        .orElse(forms);
  }
}
