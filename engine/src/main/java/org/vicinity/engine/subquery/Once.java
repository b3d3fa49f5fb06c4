package org.vicinity.engine.subquery;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.function.Function0;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.storage.Footprint;

/**
 * Gives the same rows wherever and however often a statement reads a query that draws random
 * numbers.
 *
 * @param query its identity is that of the rows
 */
public record Once(SqlNode query) implements RowRelay.Step {
  /** The rows that the furthest reader has asked for, since a recursive query may have no end. */
  private static final class Drawn implements Execution.Held {
    private final Execution execution;
    private final Enumerator<@Nullable Object[]> source;
    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private boolean ended;

    Drawn(Execution execution, Enumerator<@Nullable Object[]> source) {
      this.execution = execution;
      this.source = source;
    }

    boolean has(int row) {
      if (row == rows.size() && !ended) {
        ended = !source.moveNext();
        if (!ended) {
          rows.add(source.current());
          execution.memory().charge(Footprint.ofRow(rows.get(row)));
        }
      }
      return row < rows.size();
    }

    @Override
    public void release() {
      source.close();
    }
  }

  /** For the plan of a query that reads no outer row. */
  public static RelNode ifDrawn(RelNode plan, SqlNode query) {
    return Draw.occursIn(plan) && !Loops.usesWorkingTable(plan)
        ? new RowRelay(plan, new Once(query), List.of())
        : plan;
  }

  @Override
  public Enumerable<@Nullable Object[]> rows(
      Execution execution,
      Function0<Enumerable<@Nullable Object[]>> input,
      @Nullable Object[] operands) {
    Drawn drawn =
        execution.held(query) instanceof Drawn known ? known : start(execution, input.apply());
    return Linq4j.asEnumerable(
        () ->
            IntStream.iterate(0, drawn::has, row -> row + 1).mapToObj(drawn.rows::get).iterator());
  }

  private Drawn start(Execution execution, Enumerable<@Nullable Object[]> input) {
    Drawn drawn = new Drawn(execution, input.enumerator());
    execution.hold(query, drawn);
    return drawn;
  }
}
