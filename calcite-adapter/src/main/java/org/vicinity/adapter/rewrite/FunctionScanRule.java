package org.vicinity.adapter.rewrite;

import java.util.Optional;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedTableFunction;
import org.vicinity.adapter.operator.FunctionScan;

/** Turns Calcite's scan of one of our table functions into a {@link FunctionScan}. */
public final class FunctionScanRule extends RelRule<RuleConfig> {
  public static final RelOptRule INSTANCE =
      RuleConfig.of(
              "FunctionScanRule",
              RuleConfig.logical(FunctionScanRule::isOurCall),
              FunctionScanRule::new)
          .toRule();

  /** A function in a Calcite schema whose calls this rule converts. */
  public interface NativeFunction {
    FunctionScan.Definition define(RexCall call, RexBuilder rexBuilder);
  }

  private FunctionScanRule(RuleConfig config) {
    super(config);
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    call.transformTo(convert(call.rel(0)));
    call.getPlanner().prune(call.rel(0));
  }

  static boolean isOurCall(RelNode node) {
    return functionOf(node).isPresent();
  }

  static FunctionScan convert(RelNode scan) {
    RelOptCluster cluster = scan.getCluster();
    RexCall call = (RexCall) ((TableFunctionScan) scan).getCall();
    return new FunctionScan(
        cluster,
        cluster.traitSetOf(Convention.NONE),
        functionOf(scan).orElseThrow().define(call, cluster.getRexBuilder()));
  }

  private static Optional<NativeFunction> functionOf(RelNode node) {
    return node instanceof TableFunctionScan scan
            && scan.getCall() instanceof RexCall call
            && call.getOperator() instanceof SqlUserDefinedTableFunction operator
            && operator.getFunction() instanceof NativeFunction function
            && RexUtil.SubQueryFinder.find(call) == null
        ? Optional.of(function)
        : Optional.empty();
  }
}
