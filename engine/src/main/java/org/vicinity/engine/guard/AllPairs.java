package org.vicinity.engine.guard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.calcite.adapter.enumerable.EnumerableNestedLoopJoin;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.vicinity.adapter.VicinityRules;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.runtime.Advice;

/**
 * Finds the joins of a physical plan that measure every pair of rows, and has their rows counted.
 */
public final class AllPairs {
  private AllPairs() {}

  /** A call that looks spatial, by the columns that it reads of some node's rows. */
  private record Measure(Advice advice, ImmutableBitSet columns, boolean readsOuterRow) {
    Measure reading(ImmutableBitSet others) {
      return new Measure(advice, others, readsOuterRow);
    }
  }

  public static RelNode watch(RelNode plan) {
    return Plans.contains(plan, BiRel.class::isInstance) ? watch(plan, List.of()) : plan;
  }

  /** {@code above} are the measures that are taken of the node's rows further up. */
  private static RelNode watch(RelNode node, List<Measure> above) {
    if (node instanceof Calc calc) {
      return watchCalc(calc, above);
    } else if (node instanceof Join join) {
      return watchJoin(join, above);
    }
    return withInputs(
        node, node.getInputs().stream().map(input -> watch(input, List.of())).toList());
  }

  private static RelNode watchCalc(Calc calc, List<Measure> above) {
    RexProgram program = calc.getProgram();
    List<RexNode> outputs = program.expandList(program.getProjectList());
    List<Measure> measures = new ArrayList<>();
    outputs.forEach(output -> collect(output, measures));
    if (program.getCondition() != null) {
      collect(program.expandLocalRef(program.getCondition()), measures);
    }
    Optional<Advice> inLoop =
        adviceOn(measures, measure -> measure.readsOuterRow && !measure.columns.isEmpty())
            .filter(advice -> RelOptUtil.getVariablesUsed(calc.getInput()).isEmpty());
    for (Measure measure : above) {
      List<RexNode> read = measure.columns.asList().stream().map(outputs::get).toList();
      measures.add(measure.reading(RelOptUtil.InputFinder.bits(read, null)));
    }
    RelNode input = watch(calc.getInput(), measures);
    return withInputs(
        calc, List.of(inLoop.map(advice -> PairCounter.ofLoop(input, advice)).orElse(input)));
  }

  private static RelNode watchJoin(Join join, List<Measure> above) {
    List<Measure> measures = new ArrayList<>(above);
    collect(join.getCondition(), measures);
    int width = join.getLeft().getRowType().getFieldCount();
    ImmutableBitSet ofLeft = ImmutableBitSet.range(width);
    RelNode left =
        watch(
            join.getLeft(),
            measures.stream()
                .map(measure -> measure.reading(measure.columns.intersect(ofLeft)))
                .toList());
    RelNode right =
        watch(
            join.getRight(),
            measures.stream()
                .map(measure -> measure.reading(measure.columns.except(ofLeft).shift(-width)))
                .toList());
    return withInputs(
        join,
        adviceOn(
                measures,
                measure -> measure.columns.intersects(ofLeft) && !ofLeft.contains(measure.columns))
            .filter(advice -> join instanceof EnumerableNestedLoopJoin)
            .map(advice -> PairCounter.ofJoin(left, right, advice))
            .orElse(List.of(left, right)));
  }

  private static void collect(RexNode expression, List<Measure> measures) {
    if (expression instanceof RexCall call) {
      VicinityRules.adviceOn(call)
          .ifPresent(
              advice ->
                  measures.add(
                      new Measure(
                          advice,
                          RelOptUtil.InputFinder.bits(call),
                          RexUtil.containsCorrelation(call))));
      call.getOperands().forEach(operand -> collect(operand, measures));
    }
  }

  private static Optional<Advice> adviceOn(
      List<Measure> measures, Predicate<Measure> readsBothSides) {
    return measures.stream()
        .filter(readsBothSides)
        .map(Measure::advice)
        .min(Comparator.naturalOrder());
  }

  private static RelNode withInputs(RelNode node, List<RelNode> inputs) {
    return inputs.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), inputs);
  }
}
