package org.vicinity.adapter.operator;

import com.google.common.base.Suppliers;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableNestedLoopJoin;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.RepeatUnion;
import org.vicinity.adapter.runtime.Execution;

/**
 * Passes rows through, and lets the statement be cancelled while they flow. Calcite's own loops
 * never look. On the inner side of a nested loop it also keeps the rows, which are read many times.
 */
public final class Guard extends SingleRel implements EnumerableRel {
  private static final Method GUARD =
      Types.lookupMethod(Guard.class, "guard", Enumerable.class, DataContext.class, boolean.class);

  private final boolean keepsRows;

  private Guard(RelNode input, boolean keepsRows) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.keepsRows = keepsRows;
  }

  /** Guards every loop of a physical plan that can run long without reading a table. */
  public static RelNode addTo(RelNode plan) {
    // A recursive query reads the same inputs again for new rows.
    return addTo(plan, !Plans.contains(plan, RepeatUnion.class::isInstance));
  }

  private static RelNode addTo(RelNode rel, boolean mayKeepRows) {
    if (rel.getInputs().isEmpty()) {
      return rel;
    }
    List<RelNode> inputs = new ArrayList<>(rel.getInputs());
    inputs.replaceAll(input -> addTo(input, mayKeepRows));
    if (rel instanceof EnumerableNestedLoopJoin) {
      inputs.set(1, new Guard(inputs.get(1), mayKeepRows));
    }
    RelNode guarded = rel.copy(rel.getTraitSet(), inputs);
    return rel instanceof BiRel ? new Guard(guarded, false) : guarded;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Guard(sole(inputs), keepsRows);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    Result input = implementor.visitChild(this, 0, (EnumerableRel) getInput(), preference);
    BlockBuilder block = new BlockBuilder();
    Expression rows = block.append("guarded", input.block);
    block.add(
        Expressions.return_(
            null,
            Expressions.call(GUARD, rows, DataContext.ROOT, Expressions.constant(keepsRows))));
    return implementor.result(input.physType, block.toBlock());
  }

  /** For generated code. */
  public static <T> Enumerable<T> guard(Enumerable<T> rows, DataContext root, boolean keepsRows) {
    Execution execution = (Execution) root;
    Supplier<Enumerable<T>> source =
        keepsRows ? Suppliers.memoize(() -> Linq4j.asEnumerable(rows.toList())) : () -> rows;
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<T> enumerator() {
        return new org.apache.calcite.linq4j.DelegatingEnumerator<>(source.get().enumerator()) {
          @Override
          public boolean moveNext() {
            execution.tick();
            return super.moveNext();
          }
        };
      }
    };
  }
}
