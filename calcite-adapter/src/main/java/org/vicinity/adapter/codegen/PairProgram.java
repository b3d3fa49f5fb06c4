package org.vicinity.adapter.codegen;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;

/**
 * A filter and expressions on the matches of a {@link RowMatcher}, which may read their outer rows.
 */
public final class PairProgram {
  private final List<Integer> outerColumns = new ArrayList<>();
  private final BatchProgram program;

  /** The expressions refer to the {@code innerWidth} inner columns, and then to the outer ones. */
  public PairProgram(
      RexBuilder rexBuilder, int innerWidth, RexNode condition, List<? extends RexNode> outputs) {
    // The program's input is the matches, and then those outer columns that it uses.
    RexShuttle renumber =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            int outer = column.getIndex() - innerWidth;
            if (outer >= 0 && !outerColumns.contains(outer)) {
              outerColumns.add(outer);
            }
            return outer < 0
                ? column
                : new RexInputRef(innerWidth + 1 + outerColumns.indexOf(outer), column.getType());
          }
        };
    List<RexNode> values = new ArrayList<>(renumber.visitList(outputs));
    values.add(
        new RexInputRef(innerWidth, rexBuilder.getTypeFactory().createSqlType(SqlTypeName.BIGINT)));
    program = new BatchProgram(rexBuilder, renumber.apply(condition), values);
  }

  /**
   * The program for one run: from a batch of outer rows and some of their matches, to new matches.
   */
  public BiFunction<Batch, Batch, Batches> start(Execution execution) {
    Function<Batch, Batches> run = program.start(execution);
    return (outer, matches) ->
        run.apply(
            outerColumns.isEmpty()
                ? matches
                : matches.beside(
                    outer
                        .select(outerColumns)
                        .take(RowMatcher.outerRows(matches), matches.size())));
  }
}
