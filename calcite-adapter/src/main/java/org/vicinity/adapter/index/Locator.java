package org.vicinity.adapter.index;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.BatchProgram;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.geometry.Metric;

/**
 * Computes a row's place as the query does. A failure is not raised here, since the query may never
 * measure that row. Locators of equal expressions are equal, so they can be part of a cache key.
 */
public final class Locator {
  private final Metric metric;
  private final List<String> digest;
  private final List<ValueKind> rowKinds;
  private final BatchProgram program;

  /** {@code place} is x and y, or one geometry; it depends on nothing but the row. */
  public Locator(Metric metric, List<RexNode> place, RelDataType rowType, RexBuilder rexBuilder) {
    this.metric = metric;
    this.digest = place.stream().map(RexNode::toString).toList();
    this.program = new BatchProgram(rexBuilder, place);
    this.rowKinds = Columns.kindsOf(rowType);
  }

  public Metric metric() {
    return metric;
  }

  /** The place of each row of a batch, by its number. */
  IntFunction<Place> locate(Batch rows) {
    // An expression of the row alone asks nothing else of an execution.
    BatchProgram.Attempt places = program.tryEach(rows, new Execution(CurrentControl.get()));
    return row -> Place.of(metric, places, row, digest.size());
  }

  public Place locate(@Nullable Object[] row) {
    return locate(Batch.ofRows(rowKinds, Collections.singletonList(row))).apply(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Locator locator
        && metric == locator.metric
        && digest.equals(locator.digest);
  }

  @Override
  public int hashCode() {
    return Objects.hash(metric, digest);
  }

  @Override
  public String toString() {
    return metric.name().toLowerCase(Locale.ROOT);
  }
}
