package org.vicinity.engine.subquery;

import java.util.ArrayList;
import java.util.List;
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
  private record Drawn(List<@Nullable Object[]> rows) implements Execution.Held {}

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
    Drawn drawn = (Drawn) execution.held(query);
    if (drawn == null) {
      drawn = new Drawn(new ArrayList<>());
      try (Enumerator<@Nullable Object[]> rows = input.apply().enumerator()) {
        while (rows.moveNext()) {
          @Nullable Object[] row = rows.current();
          execution.tick();
          execution.memory().charge(Footprint.ofRow(row));
          drawn.rows.add(row);
        }
      }
      execution.hold(query, drawn);
    }
    return Linq4j.asEnumerable(drawn.rows);
  }
}
