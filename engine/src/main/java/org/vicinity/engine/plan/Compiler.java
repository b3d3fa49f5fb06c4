package org.vicinity.engine.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.runtime.Bindable;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.ArrayRows;
import org.vicinity.adapter.codegen.RowProgram;
import org.vicinity.adapter.rel.LeafReader;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.guard.Guard;
import org.vicinity.engine.parser.Dialect;
import org.vicinity.engine.scalar.GuardedPlan;

/** Turns a physical plan into code. */
final class Compiler {
  private Compiler() {}

  static Function<Execution, Rows> compile(RelNode plan, Control control) {
    if (plan instanceof NativeLeaf leaf) {
      LeafReader source = leaf.source();
      Function<Execution, @Nullable Object[]> operands =
          RowProgram.constants(plan.getCluster().getRexBuilder(), leaf.operands());
      return execution -> source.open(execution, operands.apply(execution));
    }
    Map<String, Object> stash = new HashMap<>(Map.of("_conformance", Dialect.INSTANCE));
    EnumerableRel guarded = new GuardedPlan(Guard.addTo(ArrayRows.of(Repairs.apply(plan))));
    Bindable<?> code =
        JavaCompiler.compile(
            new EnumerableRelImplementor(plan.getCluster().getRexBuilder(), stash)
                .implementRoot(guarded, EnumerableRel.Prefer.ARRAY),
            control);
    int width = plan.getRowType().getFieldCount();
    return execution -> Rows.of(code.bind(execution.withStash(stash)).enumerator(), width);
  }
}
