package org.vicinity.adapter.rel;

import java.lang.reflect.Method;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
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
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;

/** A {@link NativeLeaf} among Calcite's generated code. A plan shows it as that leaf. */
public final class EnumerableNativeLeaf extends AbstractRelNode implements EnumerableRel {
  private static final Method ENUMERATE =
      Types.lookupMethod(
          EnumerableNativeLeaf.class,
          "enumerate",
          LeafReader.class,
          DataContext.class,
          Object[].class,
          boolean.class);

  private final NativeLeaf leaf;

  public EnumerableNativeLeaf(NativeLeaf leaf) {
    super(leaf.getCluster(), leaf.getTraitSet().replace(EnumerableConvention.INSTANCE));
    this.leaf = leaf;
  }

  public NativeLeaf leaf() {
    return leaf;
  }

  @Override
  public String getRelTypeName() {
    return leaf.getRelTypeName();
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return leaf.explainTerms(writer);
  }

  @Override
  protected RelDataType deriveRowType() {
    return leaf.getRowType();
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return leaf.estimateRowCount(metadata);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return this;
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    RelNode changed = leaf.accept(shuttle);
    return changed.equals(leaf) ? this : new EnumerableNativeLeaf((NativeLeaf) changed);
  }

  @Override
  public boolean deepEquals(@Nullable Object other) {
    return other instanceof EnumerableNativeLeaf physical && leaf.deepEquals(physical.leaf);
  }

  @Override
  public int deepHashCode() {
    return ~leaf.deepHashCode();
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    BlockBuilder block = new BlockBuilder();
    List<Expression> values =
        evaluate(leaf.operands(), getCluster().getRexBuilder(), implementor, block);
    return reading(leaf.source(), values, getRowType(), implementor, block);
  }

  /** Code for values that read outer rows, but no input. */
  public static List<Expression> evaluate(
      List<RexNode> operands,
      RexBuilder rexBuilder,
      EnumerableRelImplementor implementor,
      BlockBuilder block) {
    RexProgram program =
        RexProgram.create(
            rexBuilder.getTypeFactory().builder().build(),
            operands,
            null,
            (List<String>) null,
            rexBuilder);
    return RexToLixTranslator.translateProjects(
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
  }

  /**
   * Ends a block of generated code, which then gives the rows that a reader makes of some values.
   */
  public static Result reading(
      LeafReader source,
      List<Expression> values,
      RelDataType rowType,
      EnumerableRelImplementor implementor,
      BlockBuilder block) {
    PhysType physType = PhysTypeImpl.of(implementor.getTypeFactory(), rowType, JavaRowFormat.ARRAY);
    block.add(
        Expressions.return_(
            null,
            Expressions.call(
                ENUMERATE,
                implementor.stash(source, LeafReader.class),
                DataContext.ROOT,
                Expressions.newArrayInit(Object.class, values),
                Expressions.constant(physType.getFormat() == JavaRowFormat.SCALAR))));
    return implementor.result(physType, block.toBlock());
  }

  /** For generated code, in which a row of one column is the bare value. */
  public static Enumerable<@Nullable Object> enumerate(
      LeafReader source, DataContext root, @Nullable Object[] operands, boolean bareValues) {
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object> enumerator() {
        return new RowEnumerator(source, operands, root, bareValues);
      }
    };
  }
}
