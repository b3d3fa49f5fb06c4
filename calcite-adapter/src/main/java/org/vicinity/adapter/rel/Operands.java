package org.vicinity.adapter.rel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.cache.IndexSource;
import org.vicinity.adapter.codegen.RowProgram;
import org.vicinity.adapter.runtime.Execution;

/**
 * Collects the operands of a rewritten node, which are bare parameters and outer columns, and
 * compiles what the node computes from them. The results run in an execution whose parameters are
 * the operands' values.
 */
public final class Operands {
  private final RexBuilder rexBuilder;
  private final OuterValues outer = new OuterValues(row -> true);

  /** Values that narrow a search. */
  @FunctionalInterface
  public interface Hints {
    /**
     * Null if an expression fails. The query still holds that expression, and it alone knows
     * whether to evaluate it, so the search must then rule nothing out.
     */
    @Nullable Object @Nullable [] evaluate(Execution execution);
  }

  public Operands(RexBuilder rexBuilder) {
    this.rexBuilder = rexBuilder;
  }

  public List<RexNode> list() {
    return outer.bindings();
  }

  /** Compiles expressions that read no row. */
  public Hints hints(List<RexNode> expressions) {
    Function<Execution, @Nullable Object[]> program =
        RowProgram.constants(rexBuilder, outer.apply(expressions));
    return execution -> {
      try {
        return program.apply(execution);
      } catch (RuntimeException e) {
        return null;
      }
    };
  }

  /** Compiles a filter. */
  public RowProgram test(RelDataType rowType, RexNode condition) {
    return RowProgram.of(
        rexBuilder, rowType, outer.apply(condition), rexBuilder.identityProjects(rowType));
  }

  /** Gives a source the values of its own parameters. */
  public Function<Execution, BoundSource> input(PlannedSource input) {
    IndexSource source = input.source();
    int[] positions =
        input.bindings().stream().mapToInt(value -> outer.bind(value).getIndex()).toArray();
    return execution -> {
      @Nullable Object[] values = new Object[positions.length];
      Arrays.setAll(values, i -> execution.parameter(positions[i]));
      return new BoundSource(source, Arrays.asList(values));
    };
  }
}
