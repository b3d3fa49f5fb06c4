package org.vicinity.engine.subquery;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.DelegatingEnumerator;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.function.Function0;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;

/**
 * Computes each row once. No rule merges two steps across it or moves a filter through it, and it
 * holds the current row, which Calcite would compute anew each time that it is asked.
 */
enum Fence implements RowRelay.Step {
  INSTANCE;

  static RelNode above(RelNode rows) {
    return new RowRelay(rows, INSTANCE, List.of());
  }

  @Override
  public Enumerable<@Nullable Object[]> rows(
      Execution execution,
      Function0<Enumerable<@Nullable Object[]>> input,
      @Nullable Object[] operands) {
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object[]> enumerator() {
        return new DelegatingEnumerator<>(input.apply().enumerator()) {
          private @Nullable Object @Nullable [] row;

          @Override
          public boolean moveNext() {
            row = super.moveNext() ? super.current() : null;
            return row != null;
          }

          @Override
          public @Nullable Object[] current() {
            return requireNonNull(row);
          }
        };
      }
    };
  }
}
