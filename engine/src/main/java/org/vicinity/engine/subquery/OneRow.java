package org.vicinity.engine.subquery;

import java.util.List;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.function.Function0;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Fails if there is more than one row. In a loop this costs far less than an aggregate. */
enum OneRow implements RowRelay.Step {
  INSTANCE;

  @Override
  public Enumerable<@Nullable Object[]> rows(
      Execution execution,
      Function0<Enumerable<@Nullable Object[]>> input,
      @Nullable Object[] operands) {
    List<@Nullable Object[]> rows = input.apply().take(2).toList();
    if (rows.size() > 1) {
      throw new VicinityException(
          SqlState.BAD_DATA, "A sub-query that stands for one value returned more than one row");
    }
    return Linq4j.asEnumerable(rows);
  }
}
