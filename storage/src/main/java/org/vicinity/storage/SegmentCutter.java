package org.vicinity.storage;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/** Regroups rows into batches of a full segment's weight. Only the last weighs less. */
final class SegmentCutter implements Batches {
  private final List<ValueKind> kinds;
  private final Batches input;
  private Batch current = new Batch(0, List.of());
  private int position;
  private int weight;

  SegmentCutter(List<ValueKind> kinds, Batches input) {
    this.kinds = kinds;
    this.input = input;
  }

  @Override
  public @Nullable Batch next() {
    List<Batch> slices = new ArrayList<>();
    weight = 0;
    while (weight < Segment.FULL_WEIGHT && hasRows()) {
      slices.add(nextSlice());
    }
    return slices.isEmpty() ? null : Batch.concat(kinds, slices);
  }

  /** The weight of the batch that was last returned. */
  int weight() {
    return weight;
  }

  private boolean hasRows() {
    while (position == current.size()) {
      Batch next = input.next();
      if (next == null) {
        return false;
      }
      current = next;
      position = 0;
    }
    return true;
  }

  private Batch nextSlice() {
    Vector[] objects =
        current.columns().stream().filter(ObjectVector.class::isInstance).toArray(Vector[]::new);
    long fixedBytes =
        Footprint.ROW_BYTES + (long) Footprint.NUMBER_BYTES * (current.width() - objects.length);
    int from = position;
    for (; position < current.size() && weight < Segment.FULL_WEIGHT; position++) {
      long bytes = fixedBytes;
      for (Vector column : objects) {
        bytes += Footprint.ofValue(column.get(position));
      }
      weight += (int) RowType.weight(bytes);
    }
    return current.slice(from, position);
  }
}
