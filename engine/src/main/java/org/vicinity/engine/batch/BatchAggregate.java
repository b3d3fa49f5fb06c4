package org.vicinity.engine.batch;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** The physical form of every aggregate. */
public final class BatchAggregate extends Aggregate implements BatchRel {
  /** Takes the place of Calcite's rule. Another must first expand WITHIN DISTINCT. */
  public static final RelOptRule RULE = new Rule();

  private BatchAggregate(
      RelTraitSet traits,
      RelNode input,
      ImmutableBitSet keys,
      @Nullable List<ImmutableBitSet> sets,
      List<AggregateCall> calls) {
    super(input.getCluster(), traits, List.of(), input, keys, sets, calls);
  }

  @Override
  public Aggregate copy(
      RelTraitSet traits,
      RelNode input,
      ImmutableBitSet keys,
      @Nullable List<ImmutableBitSet> sets,
      List<AggregateCall> calls) {
    return new BatchAggregate(traits, input, keys, sets, calls);
  }

  @Override
  public String getRelTypeName() {
    return "EnumerableAggregate";
  }

  @Override
  public UnaryOperator<BatchReader> compile() {
    return Aggregation.of(this)::over;
  }

  private static final class Rule extends ConverterRule {
    Rule() {
      super(
          Config.INSTANCE.withConversion(
              LogicalAggregate.class,
              node -> node.getAggCallList().stream().allMatch(call -> call.distinctKeys == null),
              Convention.NONE,
              EnumerableConvention.INSTANCE,
              "BatchAggregateRule"));
    }

    @Override
    public RelNode convert(RelNode node) {
      Aggregate logical = (Aggregate) node;
      RelTraitSet traits = node.getTraitSet().replace(EnumerableConvention.INSTANCE);
      return new BatchAggregate(
          traits,
          convert(logical.getInput(), traits),
          logical.getGroupSet(),
          logical.getGroupSets(),
          logical.getAggCallList());
    }
  }
}
