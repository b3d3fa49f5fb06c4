package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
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
  private final boolean emptyIsNowhere;
  private final List<String> digest;
  private final List<ValueKind> rowKinds;
  private final BatchProgram program;

  /**
   * Takes expressions that depend on nothing but the row.
   *
   * @param place one geometry; or x and y; or a box's two x and two y
   * @param emptyIsNowhere false for Calcite's functions, which put an empty geometry at distance 0
   */
  public Locator(
      Metric metric,
      boolean emptyIsNowhere,
      List<RexNode> place,
      RelDataType rowType,
      RexBuilder rexBuilder) {
    this.metric = metric;
    this.emptyIsNowhere = emptyIsNowhere;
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
    return row -> read(places, row, digest.size());
  }

  /**
   * Reads a place from the first {@code width} columns of what a program has computed for a row.
   */
  public Place read(BatchProgram.Attempt computed, int row, int width) {
    Batch values = computed.values();
    for (int column = 0; column < width; column++) {
      if (values.column(column).isNull(row)) {
        return computed.failed().get(row) ? new Place.Unknown() : new Place.Nowhere();
      }
    }
    if (width == 1) {
      Geometry geometry = (Geometry) requireNonNull(values.column(0).get(row));
      if (geometry.isEmpty()) {
        return emptyIsNowhere ? new Place.Nowhere() : new Place.Unknown();
      }
      return Place.of(metric, geometry);
    }
    double first = values.column(0).doubleAt(row);
    double second = values.column(1).doubleAt(row);
    return width == 2
        ? Place.ofPoint(metric, first, second, 0)
        : Place.ofBox(
            first, second, values.column(2).doubleAt(row), values.column(3).doubleAt(row));
  }

  public Place locate(@Nullable Object[] row) {
    return locate(Batch.ofRows(rowKinds, Collections.singletonList(row))).apply(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Locator locator
        && metric == locator.metric
        && emptyIsNowhere == locator.emptyIsNowhere
        && digest.equals(locator.digest);
  }

  @Override
  public int hashCode() {
    return Objects.hash(metric, emptyIsNowhere, digest);
  }

  @Override
  public String toString() {
    return metric.name().toLowerCase(Locale.ROOT);
  }
}
