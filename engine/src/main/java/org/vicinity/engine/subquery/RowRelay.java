package org.vicinity.engine.subquery;

import java.lang.reflect.Method;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysType;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.DelegatingEnumerator;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.function.Function0;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlExplainLevel;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.EnumerableNativeLeaf;
import org.vicinity.adapter.runtime.Execution;

/** A plan node that gives rows of its input as they are. Its {@link Step} says which, and when. */
public final class RowRelay extends SingleRel implements EnumerableRel {
  public static final RelOptRule TO_ENUMERABLE =
      ConverterRule.Config.INSTANCE
          .withConversion(
              RowRelay.class, Convention.NONE, EnumerableConvention.INSTANCE, "RelayRule")
          .withRuleFactory(ToEnumerable::new)
          .toRule();

  private static final Method RUN =
      Types.lookupMethod(
          RowRelay.class,
          "run",
          Step.class,
          DataContext.class,
          Function0.class,
          Object[].class,
          boolean.class);

  /** It is part of a plan that statements share, so what it keeps belongs in the execution. */
  public interface Step {
    /** Each call of {@code input} runs the input again. */
    Enumerable<@Nullable Object[]> rows(
        Execution execution,
        Function0<Enumerable<@Nullable Object[]>> input,
        @Nullable Object[] operands);
  }

  private final Step step;
  private final List<RexNode> operands;

  /** The operands read outer rows, and not the input. */
  RowRelay(RelNode input, Step step, List<RexNode> operands) {
    this(input.getTraitSet(), input, step, operands);
  }

  private RowRelay(RelTraitSet traits, RelNode input, Step step, List<RexNode> operands) {
    super(input.getCluster(), traits, input);
    this.step = step;
    this.operands = operands;
  }

  Step step() {
    return step;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new RowRelay(traits, sole(inputs), step, operands);
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    List<RexNode> changed = shuttle.apply(operands);
    return changed.equals(operands) ? this : new RowRelay(getTraitSet(), getInput(), step, changed);
  }

  @Override
  public String getRelTypeName() {
    return step.getClass().getSimpleName();
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .itemIf("by", operands, !operands.isEmpty())
        .itemIf("step", step, writer.getDetailLevel() == SqlExplainLevel.DIGEST_ATTRIBUTES);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    Result input = implementor.visitChild(this, 0, (EnumerableRel) getInput(), Prefer.ARRAY);
    BlockBuilder start = new BlockBuilder();
    start.add(
        Expressions.return_(
            null,
            input.physType.convertTo(start.append("relayed", input.block), JavaRowFormat.ARRAY)));

    BlockBuilder block = new BlockBuilder();
    PhysType output =
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY);
    List<Expression> values =
        EnumerableNativeLeaf.evaluate(operands, getCluster().getRexBuilder(), implementor, block);
    block.add(
        Expressions.return_(
            null,
            Expressions.call(
                RUN,
                implementor.stash(step, Step.class),
                DataContext.ROOT,
                Expressions.lambda(Function0.class, start.toBlock()),
                Expressions.newArrayInit(Object.class, values),
                Expressions.constant(output.getFormat() == JavaRowFormat.SCALAR))));
    return implementor.result(output, block.toBlock());
  }

  /** For generated code, in which a row of one column is the bare value. */
  public static Enumerable<?> run(
      Step step,
      DataContext root,
      Function0<Enumerable<@Nullable Object[]>> input,
      @Nullable Object[] operands,
      boolean bareValues) {
    Execution execution = (Execution) root;
    Enumerable<@Nullable Object[]> rows =
        new AbstractEnumerable<>() {
          @Override
          public Enumerator<@Nullable Object[]> enumerator() {
            return new DelegatingEnumerator<>(step.rows(execution, input, operands).enumerator()) {
              @Override
              public boolean moveNext() {
                execution.tick();
                return super.moveNext();
              }
            };
          }
        };
    return bareValues ? org.apache.calcite.runtime.Enumerables.slice0(rows) : rows;
  }

  private static final class ToEnumerable extends ConverterRule {
    ToEnumerable(Config config) {
      super(config);
    }

    @Override
    public RelNode convert(RelNode relay) {
      RelTraitSet traits = relay.getTraitSet().replace(EnumerableConvention.INSTANCE);
      return relay.copy(traits, List.of(convert(relay.getInput(0), traits)));
    }
  }
}
