package org.vicinity.adapter.rule;

import java.util.Optional;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedTableFunction;
import org.vicinity.adapter.rel.FunctionScan;

/** Turns Calcite's scan of one of our table functions into a {@link FunctionScan}. */
public final class FunctionScanRule extends RewriteRule {
  public static final RelOptRule INSTANCE =
      RuleConfig.of(
              "FunctionScanRule",
              RuleConfig.logical(FunctionScanRule::isOurCall),
              FunctionScanRule::new)
          .toRule();

  /** A function in a Calcite schema whose calls this rule converts. */
  public interface Convertible {
    FunctionScan.Definition define(RexCall call, RexBuilder rexBuilder);
  }

  private FunctionScanRule(RuleConfig config) {
    super(config);
  }

  @Override
  boolean concerns(RelNode node) {
    return isOurCall(node);
  }

  @Override
  Optional<RelNode> rewrite(RelNode tree) {
    return Optional.of(convert(tree));
  }

  static boolean isOurCall(RelNode node) {
    return functionOf(node).isPresent();
  }

  static FunctionScan convert(RelNode scan) {
    RelOptCluster cluster = scan.getCluster();
    RexCall call = (RexCall) ((TableFunctionScan) scan).getCall();
    return new FunctionScan(
        cluster, functionOf(scan).orElseThrow().define(call, cluster.getRexBuilder()));
  }

  private static Optional<Convertible> functionOf(RelNode node) {
    return node instanceof TableFunctionScan scan
            && scan.getCall() instanceof RexCall call
            && call.getOperator() instanceof SqlUserDefinedTableFunction operator
            && operator.getFunction() instanceof Convertible function
            && RexUtil.SubQueryFinder.find(call) == null
        ? Optional.of(function)
        : Optional.empty();
  }
}
