package org.vicinity.engine.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.runtime.Bindable;
import org.vicinity.adapter.codegen.ArrayRows;
import org.vicinity.adapter.codegen.Constants;
import org.vicinity.adapter.rel.EnumerableNativeLeaf;
import org.vicinity.adapter.rel.LeafReader;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.batch.BatchCompiler;
import org.vicinity.engine.guard.AllPairs;
import org.vicinity.engine.guard.Guard;
import org.vicinity.engine.parser.Dialect;
import org.vicinity.engine.scalar.GuardedPlan;

/** Turns a physical plan into code: our own on batches where it can, and else Calcite's. */
final class Compiler {
  private final Control control;
  private final BatchCompiler batches;

  private Compiler(Control control) {
    this.control = control;
    batches = new BatchCompiler(control, this::compile);
  }

  static Function<Execution, Rows> compile(RelNode plan, Environment environment) {
    // Whoever asks for the plain plan needs no warning about it.
    return new Compiler(environment.control())
        .compile(environment.rewrites() ? AllPairs.watch(plan) : plan);
  }

  private Function<Execution, Rows> compile(RelNode plan) {
    if ((plan instanceof EnumerableNativeLeaf physical ? physical.leaf() : plan)
        instanceof NativeLeaf leaf) {
      LeafReader source = leaf.source();
      Constants operands = new Constants(plan.getCluster().getRexBuilder(), leaf.operands());
      return execution -> source.open(execution, operands.evaluate(execution));
    }
    return batches.canCompile(plan) ? batches.compile(plan) : generate(withBatchParts(plan));
  }

  private RelNode withBatchParts(RelNode node) {
    if (node.getInputs().isEmpty()) {
      return node;
    }
    return batches.canCompile(node)
        ? new EnumerableNativeLeaf(new CompiledLeaf(node, batches.compile(node)))
        : node.copy(
            node.getTraitSet(), node.getInputs().stream().map(this::withBatchParts).toList());
  }

  private Function<Execution, Rows> generate(RelNode plan) {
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
