package org.vicinity.adapter.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.BatchBuilder;
import org.vicinity.udf.column.ValueKind;

/** Gathers rows in batches. These start small, since a reader may want only the first few rows. */
final class RowBatcher extends BatchMaker {
  private final Rows rows;
  private final List<ValueKind> kinds;
  private BatchBuilder batch;
  private int wanted = 1;
  private long bytes;
  private boolean done;

  RowBatcher(Rows rows, List<ValueKind> kinds, Execution execution) {
    super(execution);
    this.rows = rows;
    this.kinds = kinds;
    batch = new BatchBuilder(kinds, wanted);
  }

  @Override
  protected boolean isDone() {
    return done;
  }

  @Override
  protected boolean step() {
    @Nullable Object[] row = rows.next();
    done = row == null;
    if (row != null) {
      // Measuring refuses a row that is too large to use, which must then not be handed on.
      bytes += Footprint.ofRow(row);
      batch.addRow(row);
    }
    return batch.size() < wanted && bytes < MAX_BYTES;
  }

  @Override
  protected Batch flush() {
    Batch full = batch.build();
    wanted = Math.min(2 * full.size() + 1, Batch.USUAL_SIZE);
    batch = new BatchBuilder(kinds, done ? 0 : wanted);
    bytes = 0;
    return full;
  }

  @Override
  public void close() {
    rows.close();
  }
}
