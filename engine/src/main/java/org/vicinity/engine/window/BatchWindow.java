package org.vicinity.engine.window;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexOver;
import org.vicinity.engine.batch.BatchReader;
import org.vicinity.engine.batch.BatchRel;

/**
 * A plan node that adds a column for each of some window calls. They share their partitions and
 * their order, and each of their operands, keys and offsets is a column of the input.
 */
public final class BatchWindow extends SingleRel implements BatchRel {
  /** Makes physical the nodes that {@link WindowExtractor} has made. */
  public static final RelOptRule RULE = new Rule();

  private final List<RexOver> calls;

  BatchWindow(RelTraitSet traits, RelNode input, List<RexOver> calls) {
    super(input.getCluster(), traits, input);
    this.calls = calls;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new BatchWindow(traits, sole(inputs), calls);
  }

  @Override
  protected RelDataType deriveRowType() {
    RelDataTypeFactory.Builder columns = getCluster().getTypeFactory().builder();
    columns.addAll(getInput().getRowType().getFieldList());
    calls.forEach(call -> columns.add("w" + columns.getFieldCount(), call.getType()));
    return columns.uniquify().build();
  }

  @Override
  public String getRelTypeName() {
    return "EnumerableWindow";
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("calls", calls);
  }

  @Override
  public UnaryOperator<BatchReader> compile() {
    return Windowing.of(calls, getInput().getRowType())::over;
  }

  private static final class Rule extends ConverterRule {
    Rule() {
      super(
          Config.INSTANCE.withConversion(
              BatchWindow.class,
              Convention.NONE,
              EnumerableConvention.INSTANCE,
              "BatchWindowRule"));
    }

    @Override
    public RelNode convert(RelNode node) {
      RelTraitSet traits = node.getTraitSet().replace(EnumerableConvention.INSTANCE);
      return node.copy(traits, List.of(convert(node.getInput(0), traits)));
    }
  }
}
