package org.vicinity.engine.plan;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.rel.LeafReader;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;

/** Stands in Calcite's generated code for a part of the plan that runs on batches. */
final class CompiledLeaf extends NativeLeaf {
  private final RelNode plan;
  private final Function<Execution, Rows> reader;

  CompiledLeaf(RelNode plan, Function<Execution, Rows> reader) {
    super(plan.getCluster());
    this.plan = plan;
    this.reader = reader;
    rowType = plan.getRowType();
  }

  @Override
  public List<RexNode> operands() {
    return List.of();
  }

  @Override
  public LeafReader source() {
    Function<Execution, Rows> rows = reader;
    return (execution, operands) -> rows.apply(execution);
  }

  @Override
  public List<VersionedTable> tables() {
    return Plans.tables(plan);
  }

  @Override
  public boolean isRepeatable() {
    return Plans.isRepeatable(plan);
  }
}
