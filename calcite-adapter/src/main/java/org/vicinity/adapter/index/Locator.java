package org.vicinity.adapter.index;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.RowProgram;
import org.vicinity.udf.geometry.Metric;

/**
 * Computes a row's place as the query does. A failure is not raised here, since the query may never
 * measure that row. Locators of equal expressions are equal, so they can be part of a cache key.
 */
public final class Locator {
  private final Metric metric;
  private final List<String> digest;
  private final RowProgram program;

  /** {@code place} is x and y, or one geometry; it depends on nothing but the row. */
  public Locator(Metric metric, List<RexNode> place, RelDataType rowType, RexBuilder rexBuilder) {
    this.metric = metric;
    this.digest = place.stream().map(RexNode::toString).toList();
    this.program = RowProgram.of(rexBuilder, rowType, rexBuilder.makeLiteral(true), place);
  }

  public Metric metric() {
    return metric;
  }

  @SuppressWarnings("NullAway") // An expression of the row alone asks nothing of an execution.
  public Place locate(@Nullable Object[] row) {
    @Nullable Object[] values;
    try {
      values = program.apply(null, row);
    } catch (RuntimeException e) {
      return new Place.Unknown();
    }
    return Place.of(metric, values, digest.size());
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
