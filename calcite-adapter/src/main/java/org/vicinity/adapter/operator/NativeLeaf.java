package org.vicinity.adapter.operator;

import java.lang.reflect.Method;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysType;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.index.VersionedTable;

/**
 * A plan node that runs our code. It has no inputs, and its rows depend on a few expressions,
 * perhaps correlated. It starts out logical, and becomes physical by a change of convention.
 */
public abstract class NativeLeaf extends AbstractRelNode implements EnumerableRel {
  private static final Method ENUMERATE =
      Types.lookupMethod(
          NativeLeaf.class,
          "enumerate",
          RowSource.class,
          DataContext.class,
          Object[].class,
          boolean.class);

  protected NativeLeaf(RelOptCluster cluster, RelTraitSet traits) {
    super(cluster, traits);
  }

  /** The expressions whose values {@link #source} needs. */
  public abstract List<RexNode> operands();

  public abstract RowSource source();

  /** The versioned tables that it reads. */
  public abstract List<VersionedTable> tables();

  /** Whether those tables and its operands alone decide its rows. */
  public abstract boolean isRepeatable();

  /** The plans of the queries that it runs by itself, for EXPLAIN. */
  public List<String> subPlans() {
    return List.of();
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    PhysType physType =
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY);
    BlockBuilder block = new BlockBuilder();
    RexProgram program =
        RexProgram.create(
            getCluster().getTypeFactory().builder().build(),
            operands(),
            null,
            (List<String>) null,
            getCluster().getRexBuilder());
    List<Expression> values =
        RexToLixTranslator.translateProjects(
            program,
            implementor.getTypeFactory(),
            implementor.getConformance(),
            block,
            null,
            null,
            DataContext.ROOT,
            (list, index, storageType) -> {
              throw new IllegalStateException("A leaf has no input");
            },
            implementor::getCorrelVariableGetter);
    block.add(
        Expressions.return_(
            null,
            Expressions.call(
                ENUMERATE,
                implementor.stash(source(), RowSource.class),
                DataContext.ROOT,
                Expressions.newArrayInit(Object.class, values),
                Expressions.constant(physType.getFormat() == JavaRowFormat.SCALAR))));
    return implementor.result(physType, block.toBlock());
  }

  /** For generated code, in which a row of one column is the bare value. */
  public static Enumerable<@Nullable Object> enumerate(
      RowSource source, DataContext root, @Nullable Object[] operands, boolean bareValues) {
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object> enumerator() {
        return new RowEnumerator(source, operands, root, bareValues);
      }
    };
  }
}
