package org.vicinity.adapter.codegen;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;

/** A filter and a list of expressions over one row, ready to run. Safe to share among threads. */
@FunctionalInterface
public interface RowProgram {
  /**
   * The expressions' values, or null if the row fails the filter. May return {@code row} itself.
   */
  @Nullable Object @Nullable [] apply(Execution execution, @Nullable Object[] row);

  /**
   * Compiles expressions, which must not be correlated. Bare columns and constants need no code.
   */
  static RowProgram of(
      RexBuilder rexBuilder,
      RelDataType inputType,
      RexNode condition,
      List<? extends RexNode> expressions) {
    if (condition.isAlwaysTrue()) {
      if (RexUtil.isIdentity(expressions, inputType)) {
        return (execution, row) -> row;
      }
      Optional<RowProgram> direct = DirectProgram.of(expressions);
      if (direct.isPresent()) {
        return direct.get();
      }
    }
    return GeneratedProgram.compile(rexBuilder, inputType, condition, expressions);
  }

  /** Compiles expressions that read no row. */
  static Function<Execution, @Nullable Object[]> constants(
      RexBuilder rexBuilder, List<RexNode> expressions) {
    RowProgram program =
        of(
            rexBuilder,
            rexBuilder.getTypeFactory().builder().build(),
            rexBuilder.makeLiteral(true),
            expressions);
    return execution -> requireNonNull(program.apply(execution, new Object[0]));
  }
}
