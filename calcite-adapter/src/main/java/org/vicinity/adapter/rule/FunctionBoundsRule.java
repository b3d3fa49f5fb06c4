package org.vicinity.adapter.rule;

import java.util.Optional;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.FunctionScan;

/** Pushes the filter and the LIMIT around a table function into its search. */
public final class FunctionBoundsRule extends BlockRule {
  public static final RelOptRule INSTANCE =
      RuleConfig.of(
              "FunctionBoundsRule",
              RuleConfig.logical(BlockRule::topsBlock),
              FunctionBoundsRule::new)
          .toRule();

  private FunctionBoundsRule(RuleConfig config) {
    super(config);
  }

  @Override
  boolean concerns(RelNode node) {
    return node instanceof FunctionScan scan
        ? !scan.isNarrowed()
        : FunctionScanRule.isOurCall(node);
  }

  @Override
  Optional<RelNode> plan(JoinBlock block, @Nullable Demand demand, RelDataType rowType) {
    RelNode table = block.tables().get(0);
    if (block.tables().size() != 1 || !concerns(table)) {
      return Optional.empty();
    }
    FunctionScan scan =
        table instanceof FunctionScan known ? known : FunctionScanRule.convert(table);
    return FunctionBounds.plan(scan, block, demand, rowType);
  }
}
