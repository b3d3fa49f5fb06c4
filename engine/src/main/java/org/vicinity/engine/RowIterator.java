package org.vicinity.engine;

import com.google.common.collect.AbstractIterator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;

/** Presents rows to storage, and lets the statement be cancelled while they are written. */
final class RowIterator extends AbstractIterator<@Nullable Object[]> {
  private final Rows rows;
  private final Execution execution;
  private final UnaryOperator<@Nullable Object[]> mapper;

  RowIterator(Rows rows, Execution execution, UnaryOperator<@Nullable Object[]> mapper) {
    this.rows = rows;
    this.execution = execution;
    this.mapper = mapper;
  }

  @Override
  protected @Nullable Object @Nullable [] computeNext() {
    execution.tick();
    @Nullable Object[] row = rows.next();
    return row == null ? endOfData() : mapper.apply(row);
  }
}
