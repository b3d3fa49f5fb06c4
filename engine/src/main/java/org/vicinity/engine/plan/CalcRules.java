package org.vicinity.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRules;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.rules.CalcMergeRule;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLocalRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;

/**
 * Calcite's rules that make calculations of filters and projections, with a limit on merging them.
 * Merging writes each input's expression out wherever it is used, so a chain of {@code x + x AS x}
 * would double at each link.
 */
final class CalcRules {
  private static final int MAX_GROWTH_IN_NODES = 2000;

  private static final RelOptRule MERGE =
      CalcMergeRule.Config.DEFAULT
          .withOperandSupplier(
              top ->
                  top.operand(Calc.class)
                      .predicate(CalcRules::staysSmall)
                      .oneInput(bottom -> bottom.operand(Calc.class).anyInputs()))
          .toRule();

  static final List<RelOptRule> ALL =
      RelOptRules.CALC_RULES.stream()
          .map(rule -> rule.equals(CoreRules.CALC_MERGE) ? MERGE : rule)
          .toList();

  private CalcRules() {}

  private static boolean staysSmall(Calc top) {
    if (!(top.getInput().stripped() instanceof Calc bottom)) {
      return false;
    }
    RexProgram below = bottom.getProgram();
    RexProgram above = top.getProgram();
    double[] inputs = sizes(below, column -> 1);
    double[] merged = sizes(above, column -> inputs[below.getProjectList().get(column).getIndex()]);
    double nodes = below.getExprList().size() + above.getExprList().size();
    return Arrays.stream(merged).allMatch(size -> size <= nodes + MAX_GROWTH_IN_NODES);
  }

  /** How many nodes each of a program's expressions has when it is written out. */
  private static double[] sizes(RexProgram program, IntToDoubleFunction inputSize) {
    double[] sizes = new double[program.getExprList().size()];
    for (int i = 0; i < sizes.length; i++) {
      RexNode expression = program.getExprList().get(i);
      sizes[i] =
          expression instanceof RexInputRef input ? inputSize.applyAsDouble(input.getIndex()) : 1;
      if (expression instanceof RexCall call) {
        for (RexNode operand : call.getOperands()) {
          sizes[i] += operand instanceof RexLocalRef earlier ? sizes[earlier.getIndex()] : 1;
        }
      }
    }
    return sizes;
  }
}
