package org.vicinity.adapter.rel;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.vicinity.adapter.cache.VersionedTable;

/**
 * A logical plan node that stands for our own code. It has no inputs, and its rows depend on a few
 * expressions, perhaps correlated. {@link EnumerableNativeLeaf} runs it.
 */
public abstract class NativeLeaf extends AbstractRelNode {
  protected NativeLeaf(RelOptCluster cluster) {
    super(cluster, cluster.traitSetOf(Convention.NONE));
  }

  /** The expressions whose values {@link #source} needs. */
  public abstract List<RexNode> operands();

  public abstract LeafReader source();

  /** Present if it can serve a batch of outer rows at once. */
  public Optional<LateralReader> lateral() {
    return Optional.empty();
  }

  /** The versioned tables that it reads. */
  public abstract List<VersionedTable> tables();

  /** Whether those tables and its operands alone decide its rows. */
  public abstract boolean isRepeatable();

  /** The plans of the queries that it runs by itself, for EXPLAIN. */
  public List<String> subPlans() {
    return List.of();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return this;
  }
}
