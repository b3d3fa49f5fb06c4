package org.vicinity.adapter.scan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.BatchProgram;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.AnyOf;
import org.vicinity.storage.Condition;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.column.ValueKind;

/**
 * A filter and a projection of one table. It reads only the columns that it uses, and offers simple
 * comparisons to the table, which may skip rows by them.
 */
public final class FilteredScan {
  private final Scannable table;
  private final List<Integer> columns = new ArrayList<>();
  private final List<ValueKind> columnKinds = new ArrayList<>();
  private final BatchProgram program;
  private final ScanHints hints;

  /** The condition and the projections refer to the table's columns. */
  public FilteredScan(
      RexBuilder rexBuilder, Scannable table, RexNode condition, List<RexNode> projections) {
    this.table = table;
    RexShuttle renumber =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            if (!columns.contains(ref.getIndex())) {
              columns.add(ref.getIndex());
              columnKinds.add(Columns.kindOf(ref.getType()));
            }
            return new RexInputRef(columns.indexOf(ref.getIndex()), ref.getType());
          }
        };
    List<RexNode> outputs = renumber.apply(projections);
    program = new BatchProgram(rexBuilder, renumber.apply(condition), outputs);
    hints = new ScanHints(rexBuilder, condition);
  }

  /** Those of the projections. */
  public List<ValueKind> kinds() {
    return program.kinds();
  }

  /** The selected rows. {@code sought} refer to the projections. */
  public Parts open(Execution execution, List<SoughtValues> sought) {
    List<AnyOf> conditions = new ArrayList<>(hints.evaluate(execution));
    for (SoughtValues values : table.hasRowKeys() ? sought : List.<SoughtValues>of()) {
      program
          .sourceOf(values.column())
          .ifPresent(read -> conditions.add(equalToAny(read, values.values())));
    }
    return program.apply(
        table.scan(execution, columns, conditions).asParts(columnKinds, execution), execution);
  }

  /** A whole number may come from a wider column. If it is cut short here, that only adds rows. */
  private AnyOf equalToAny(int read, List<Object> values) {
    ValueKind kind = columnKinds.get(read);
    return new AnyOf(
        values.stream()
            .map(value -> kind.isWhole() ? kind.box(ValueKind.unbox(value)) : value)
            .map(value -> new Condition(columns.get(read), Condition.Comparison.EQUAL, value))
            .toList());
  }

  /** What some whole rows of the table, each followed by its key, contribute. */
  public Batch select(List<@Nullable Object[]> wholeRows, Execution execution) {
    Batch read =
        Batch.ofRows(
            columnKinds,
            wholeRows.stream()
                .map(row -> columns.stream().map(column -> row[column]).toArray())
                .toList());
    List<Batch> selected = new ArrayList<>();
    program.start(execution).apply(read).forEach(selected::add);
    return Batch.concat(kinds(), selected);
  }
}
