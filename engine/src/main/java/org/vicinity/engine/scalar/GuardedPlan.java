package org.vicinity.engine.scalar;

import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;

/** A root for a physical plan, which guards the code of all the nodes below it. */
public final class GuardedPlan extends SingleRel implements EnumerableRel {
  public GuardedPlan(RelNode plan) {
    super(plan.getCluster(), plan.getTraitSet(), plan);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new GuardedPlan(sole(inputs));
  }

  @Override
  public EnumerableRel.Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    EnumerableRel.Result plan =
        implementor.visitChild(this, 0, (EnumerableRel) getInput(), preference);
    return implementor.result(plan.physType, GuardedCode.of(plan.block));
  }
}
