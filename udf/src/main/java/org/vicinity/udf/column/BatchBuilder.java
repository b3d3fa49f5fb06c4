package org.vicinity.udf.column;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the rows of one batch. It may not be used after {@link #build}. */
public final class BatchBuilder {
  private final VectorBuilder[] columns;
  private int size;

  public BatchBuilder(List<ValueKind> kinds, int expectedSize) {
    columns = new VectorBuilder[kinds.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = new VectorBuilder(kinds.get(i), expectedSize);
    }
  }

  public int size() {
    return size;
  }

  public void addRow(@Nullable Object[] row) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].add(row[i]);
    }
    size++;
  }

  /** Adds the rows {@code [from, to)} of a batch. */
  public void addAll(Batch source, int from, int to) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].addAll(source.column(i), from, to);
    }
    size += to - from;
  }

  public Batch build() {
    List<Vector> vectors = new ArrayList<>(columns.length);
    for (VectorBuilder column : columns) {
      vectors.add(column.build());
    }
    return new Batch(size, vectors);
  }
}
