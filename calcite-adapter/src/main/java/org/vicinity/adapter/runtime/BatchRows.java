package org.vicinity.adapter.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.column.ValueKind;

/** Rows that are made in batches. A reader that can work on those gets them as they are. */
public final class BatchRows implements Rows {
  private final Parts parts;
  private final Batches batches;
  private @Nullable Batch batch = new Batch(0, List.of());
  private int row;

  public BatchRows(Parts parts) {
    this.parts = parts;
    this.batches = read(parts);
  }

  /** The batches of some parts, in order, worked out ahead on every core. */
  public static Batches read(Parts parts) {
    return parts.read(Footprint::ofBatch);
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    while (batch != null && row == batch.size()) {
      batch = batches.next();
      row = 0;
    }
    return batch == null ? null : batch.row(row++);
  }

  /** For a reader that has taken no row. */
  public Batches batches() {
    return batches;
  }

  @Override
  public Parts asParts(List<ValueKind> kinds, Execution execution) {
    return parts;
  }

  @Override
  public void close() {
    batches.close();
  }
}
