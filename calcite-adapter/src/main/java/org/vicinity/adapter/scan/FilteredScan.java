package org.vicinity.adapter.scan;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.RowProgram;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;

/**
 * A filter and a projection of one table. It reads only the columns that it uses, and offers simple
 * comparisons to the table, which may have an index for them.
 */
public final class FilteredScan {
  private final Scannable table;
  private final int[] columns;
  private final RowProgram program;
  private final ScanHints hints;

  /** The condition and the projections refer to the columns of {@code tableType}. */
  public FilteredScan(
      RexBuilder rexBuilder,
      Scannable table,
      RelDataType tableType,
      RexNode condition,
      List<RexNode> projections) {
    this.table = table;

    // In the order of first use, so that a plain choice of columns needs no copying.
    Set<Integer> used = new LinkedHashSet<>();
    projections.forEach(
        projection -> used.addAll(RelOptUtil.InputFinder.bits(projection).asList()));
    used.addAll(RelOptUtil.InputFinder.bits(condition).asList());
    List<Integer> read = List.copyOf(used);
    columns = read.stream().mapToInt(Integer::intValue).toArray();
    RexShuttle renumber =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            return new RexInputRef(read.indexOf(ref.getIndex()), ref.getType());
          }
        };
    RelDataType readType =
        rexBuilder
            .getTypeFactory()
            .createStructType(read.stream().map(tableType.getFieldList()::get).toList());
    program =
        RowProgram.of(rexBuilder, readType, renumber.apply(condition), renumber.apply(projections));

    hints = new ScanHints(rexBuilder, condition);
  }

  /** The selected rows, with their keys in the table. */
  public KeyedRows open(Execution execution) {
    KeyedRows rows = table.scan(execution, columns, hints.evaluate(execution));
    return new KeyedRows() {
      @Override
      public @Nullable Object @Nullable [] next() {
        for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
          execution.tick();
          @Nullable Object[] selected = program.apply(execution, row);
          if (selected != null) {
            return selected;
          }
        }
        return null;
      }

      @Override
      public long key() {
        return rows.key();
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }

  /** What one whole row of the table contributes: a row, or null. */
  public @Nullable Object @Nullable [] select(
      Execution execution, @Nullable Object @Nullable [] wholeRow) {
    if (wholeRow == null) {
      return null;
    }
    @Nullable Object[] row = new Object[columns.length];
    Arrays.setAll(row, i -> wholeRow[columns[i]]);
    return program.apply(execution, row);
  }
}
