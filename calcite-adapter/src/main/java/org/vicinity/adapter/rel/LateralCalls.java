package org.vicinity.adapter.rel;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.Invocation;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.runtime.BatchMaker;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.BatchBuilder;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.VectorBuilder;

/** Calls a table function for each outer row, with the same indexes and other search arguments. */
final class LateralCalls implements RowMatcher {
  /** An argument that differs from row to row, and the operand that holds it. */
  record Varying(Parameter parameter, int operand, SqlTypeName type) {}

  private final Execution execution;
  private final Invocation first;
  private final Function<Invocation, Rows> body;
  private final List<Varying> varying;
  private final List<ValueKind> kinds;

  /** Whether a call has got as far as giving a row, so that every index is there. */
  private volatile boolean isSettled;

  LateralCalls(
      Execution execution,
      Invocation first,
      Function<Invocation, Rows> body,
      List<Varying> varying,
      List<ValueKind> kinds) {
    this.execution = execution;
    this.first = first;
    this.body = body;
    this.varying = varying;
    this.kinds = kinds;
  }

  @Override
  public boolean isThreadSafe() {
    return isSettled;
  }

  @Override
  public Batches match(Batch operands) {
    return new Calls(operands);
  }

  private final class Calls extends BatchMaker {
    private final Batch operands;
    private final Invocation call = first.copy();
    private BatchBuilder found = new BatchBuilder(kinds, 0);
    private VectorBuilder outerRows = new VectorBuilder(ValueKind.LONG, 0);
    private int position;

    Calls(Batch operands) {
      super(execution);
      this.operands = operands;
    }

    @Override
    protected boolean isDone() {
      return position == operands.size();
    }

    @Override
    protected boolean step() {
      for (Varying argument : varying) {
        call.bindValue(
            argument.parameter,
            Values.external(operands.column(argument.operand).get(position), argument.type));
      }
      try (Rows rows = body.apply(call)) {
        for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
          found.addRow(row);
          outerRows.addLong(position);
        }
      }
      position++;
      return found.size() < Batch.USUAL_SIZE;
    }

    @Override
    protected Batch flush() {
      Batch matches = found.build().beside(outerRows.build());
      found = new BatchBuilder(kinds, 0);
      outerRows = new VectorBuilder(ValueKind.LONG, 0);
      if (matches.size() > 0) {
        isSettled = true;
      }
      return matches;
    }
  }
}
