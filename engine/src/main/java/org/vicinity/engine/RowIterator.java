package org.vicinity.engine;

import com.google.common.collect.AbstractIterator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.Writer;

/** Presents rows to storage, and lets the statement be cancelled while they are written. */
final class RowIterator extends AbstractIterator<@Nullable Object[]> {
  private final Rows rows;
  private final Execution execution;
  private final UnaryOperator<@Nullable Object[]> mapper;

  /** Inserts rows as they are, in their batches if they come in any. Returns how many. */
  static long insert(Rows rows, StoredTable table, Writer writer, Execution execution) {
    return rows instanceof BatchRows batched
        ? writer.insert(
            table,
            batched
                .batches()
                .map(
                    batch -> {
                      execution.tick();
                      return batch;
                    }))
        : writer.insert(table, new RowIterator(rows, execution, row -> row));
  }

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
