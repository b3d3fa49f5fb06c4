package org.vicinity.adapter.rule;

import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.tools.RelBuilderFactory;
import org.jspecify.annotations.Nullable;

/** What Calcite needs to know of a rule. Calcite generates such classes; ours can share one. */
record RuleConfig(
    @Nullable String description,
    RelRule.OperandTransform operandSupplier,
    RelBuilderFactory relBuilderFactory,
    Function<RuleConfig, RelOptRule> factory)
    implements RelRule.Config {

  static RuleConfig of(
      String name, RelRule.OperandTransform operands, Function<RuleConfig, RelOptRule> factory) {
    return new RuleConfig(name, operands, RelFactories.LOGICAL_BUILDER, factory);
  }

  /** Matches the logical nodes that pass a test, whatever their inputs. */
  static RelRule.OperandTransform logical(Predicate<RelNode> test) {
    return node -> node.operand(RelNode.class).trait(Convention.NONE).predicate(test).anyInputs();
  }

  @Override
  public RelOptRule toRule() {
    return factory.apply(this);
  }

  @Override
  public RuleConfig withRelBuilderFactory(RelBuilderFactory builders) {
    return new RuleConfig(description, operandSupplier, builders, factory);
  }

  @Override
  public RuleConfig withDescription(@Nullable String name) {
    return new RuleConfig(name, operandSupplier, relBuilderFactory, factory);
  }

  @Override
  public RuleConfig withOperandSupplier(RelRule.OperandTransform operands) {
    return new RuleConfig(description, operands, relBuilderFactory, factory);
  }
}
