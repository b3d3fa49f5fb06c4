package org.vicinity.adapter.rel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.cache.IndexSource;
import org.vicinity.adapter.codegen.BatchProgram;
import org.vicinity.adapter.codegen.Constants;
import org.vicinity.adapter.codegen.PairProgram;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.column.ValueKind;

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
    Constants program = new Constants(rexBuilder, outer.apply(expressions));
    return execution -> {
      try {
        return program.evaluate(execution);
      } catch (RuntimeException e) {
        return null;
      }
    };
  }

  /** Compiles expressions that read no row, for batches of the operands' values. */
  public BatchProgram program(List<RexNode> expressions) {
    return new BatchProgram(
        rexBuilder, expressions.stream().map(expression -> onColumns(expression, 0)).toList());
  }

  /** Compiles a filter on rows of a type, whose outer rows are the operands' values. */
  public PairProgram filter(RelDataType rowType, RexNode condition) {
    int width = rowType.getFieldCount();
    return new PairProgram(
        rexBuilder, width, onColumns(condition, width), rexBuilder.identityProjects(rowType));
  }

  /** Has an expression read the operands from the columns that start at {@code first}. */
  private RexNode onColumns(RexNode expression, int first) {
    return outer
        .apply(expression)
        .accept(
            new RexShuttle() {
              @Override
              public RexNode visitDynamicParam(RexDynamicParam operand) {
                return new RexInputRef(first + operand.getIndex(), operand.getType());
              }
            });
  }

  /** Those of the operands so far. */
  public List<ValueKind> kinds() {
    return list().stream().map(operand -> Columns.kindOf(operand.getType())).toList();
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
