package org.vicinity.adapter.rel;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.codegen.BatchProgram;
import org.vicinity.adapter.codegen.PairProgram;
import org.vicinity.adapter.index.Contact;
import org.vicinity.adapter.index.SearchableRows;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/**
 * Finds the rows near a place that meet some conditions.
 *
 * @param hints the centre; the radius; then a value for each of the recipe's group columns
 * @param centreWidth 1 if the centre is a geometry, 2 if it is x and y, 4 if it is a box
 * @param contact present if that is wanted of each row and the centre, rather than a distance
 * @param nearest present if only the nearest rows are wanted
 * @param operandKinds those of the columns that the programs read as an outer row
 */
public record PointSearch(
    Function<Execution, BoundSource> input,
    SearchableRows.Recipe recipe,
    BatchProgram hints,
    int centreWidth,
    Bound bound,
    @Nullable Contact contact,
    Conditions conditions,
    @Nullable Nearest nearest,
    List<ValueKind> operandKinds)
    implements LateralReader {
  /** What the query's condition on the distance says. */
  public enum Bound {
    NONE,
    /** Something that implies the radius, but only the condition itself can decide. */
    ROUGH,
    AT_MOST,
    BELOW
  }

  /**
   * The filter, in two forms.
   *
   * @param unsettled all but the bound or contact that is searched for; null if there is no more
   */
  public record Conditions(PairProgram all, @Nullable PairProgram unsettled) {}

  /** What becomes of the rows that are as near as the last one wanted. */
  public enum Ties {
    /** The first in a scan are taken. */
    CUT,
    /** All are wanted, for their rank or for other sort keys to order. */
    KEPT,
    /** All are wanted, and equally near rows count as one, as for DENSE_RANK. */
    COUNTED_ONCE
  }

  /** A column of whole numbers or dates that is the next sort key after the distance. */
  public record TieBreak(int column, boolean ascending, boolean nullsFirst) {}

  /**
   * A demand for the nearest rows that pass the filter.
   *
   * @param isExact whether the query sorts by the index's own distances, to the bit
   */
  public record Nearest(
      RowLimit limit,
      boolean nullsFirst,
      Ties ties,
      @Nullable TieBreak tieBreak,
      boolean isExact) {}

  @Override
  public RowMatcher start(Execution execution, @Nullable Object[] firstOperands) {
    Execution own = execution.withParameters(Arrays.asList(firstOperands));
    return new IndexMatcher(this, input.apply(own).index(recipe, own), own);
  }

  /**
   * One search, with the operands' values as the execution's parameters.
   *
   * @param runsOnce whether the centre is the same throughout the statement, so that a scan will do
   *     if the index does not fit in memory
   */
  public Rows open(Execution execution, boolean runsOnce) {
    @Nullable Object[] values = new Object[operandKinds.size()];
    Arrays.setAll(values, execution::parameter);
    Batch operands = Batch.ofRows(operandKinds, Collections.singletonList(values));
    Batches matches;
    try {
      matches = start(execution, values).match(operands);
    } catch (VicinityException e) {
      if (!runsOnce || e.state() != SqlState.OUT_OF_MEMORY) {
        throw e;
      }
      matches = scan(execution, operands);
    }
    return new BatchRows(Parts.ofEach(matches.map(Batch::withoutLastColumn), false));
  }

  private Batches scan(Execution execution, Batch operands) {
    BiFunction<Batch, Batch, Batches> filter = conditions.all.start(execution);
    return input
        .apply(execution)
        .open(execution)
        .batches()
        .flatMap(
            rows -> {
              Vector outerRows =
                  new LongVector(ValueKind.LONG, new long[rows.size()], null, rows.size());
              return filter.apply(operands, rows.withoutLastColumn().beside(outerRows));
            });
  }

  /** Nothing is within a NULL radius. How NaN compares is left to the query. */
  static double radius(@Nullable Object value) {
    double radius = value == null ? -1 : ((Number) value).doubleValue();
    return Double.isNaN(radius) ? Double.POSITIVE_INFINITY : radius;
  }
}
