package org.vicinity.engine.guard;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableNestedLoopJoin;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.DelegatingEnumerator;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.function.Function1;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.Uncollect;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;

/**
 * Passes rows through. While they flow it lets the statement be cancelled, and charges it for those
 * that an operator keeps. Calcite's own operators do neither.
 */
public final class Guard extends SingleRel implements EnumerableRel {
  private static final Method POLLING =
      Types.lookupMethod(Guard.class, "polling", Enumerable.class, DataContext.class);
  private static final Method CHARGING =
      Types.lookupMethod(
          Guard.class,
          "charging",
          Enumerable.class,
          DataContext.class,
          RowMeter.class,
          Function1.class);

  private final @Nullable Retention retention;

  private Guard(RelNode input, @Nullable Retention retention) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.retention = retention;
  }

  /** Guards every node of a physical plan that keeps rows, or can make many out of few. */
  public static RelNode addTo(RelNode plan) {
    if (plan.getInputs().isEmpty()) {
      return plan;
    }
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : plan.getInputs()) {
      RelNode guarded = addTo(input);
      Optional<Retention> kept = Retention.ofInput(plan, inputs.size());
      inputs.add(kept.isPresent() ? new Guard(guarded, kept.get()) : guarded);
    }
    RelNode node = plan.copy(plan.getTraitSet(), inputs);
    if (node instanceof EnumerableNestedLoopJoin join) {
      return new StreamingLoopJoin(join);
    }
    return node instanceof BiRel || node instanceof Uncollect
        ? new Guard(node, Retention.ofOutput(node).orElse(null))
        : node;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Guard(sole(inputs), retention);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    Result input = implementor.visitChild(this, 0, (EnumerableRel) getInput(), preference);
    BlockBuilder block = new BlockBuilder();
    Expression rows = block.append("guarded", input.block);
    if (retention == null) {
      block.add(Expressions.return_(null, Expressions.call(POLLING, rows, DataContext.ROOT)));
    } else {
      RowMeter meter = new RowMeter(retention, getRowType());
      Expression measured =
          input.physType.generateSelector(
              Expressions.parameter(input.physType.getJavaRowType(), "kept"),
              meter.measuredColumns(),
              JavaRowFormat.ARRAY);
      block.add(
          Expressions.return_(
              null,
              Expressions.call(
                  CHARGING,
                  rows,
                  DataContext.ROOT,
                  implementor.stash(meter, RowMeter.class),
                  measured)));
    }
    return implementor.result(input.physType, block.toBlock());
  }

  /** For generated code. */
  public static <T> Enumerable<T> polling(Enumerable<T> rows, DataContext root) {
    Execution execution = (Execution) root;
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<T> enumerator() {
        return new DelegatingEnumerator<>(rows.enumerator()) {
          @Override
          public boolean moveNext() {
            execution.tick();
            return super.moveNext();
          }
        };
      }
    };
  }

  /** For generated code. */
  public static <T> Enumerable<T> charging(
      Enumerable<T> rows,
      DataContext root,
      RowMeter meter,
      Function1<T, @Nullable Object> measured) {
    Execution execution = (Execution) root;
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<T> enumerator() {
        RowMeter.Reading reading = meter.start(execution);
        return new DelegatingEnumerator<>(rows.enumerator()) {
          @Override
          public T current() {
            // Calcite computes a row anew each time that it is asked, and each copy may be kept.
            T row = super.current();
            execution.tick();
            reading.add(measured.apply(row));
            return row;
          }
        };
      }
    };
  }
}
