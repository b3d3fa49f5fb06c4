package org.vicinity.storage;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change to one row. Both arrays are whole rows, and nobody may modify them.
 *
 * @param before null for an insertion
 * @param after null for a deletion
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are arrays throughout, and are never compared.
public record RowChange(
    long rowKey, @Nullable Object @Nullable [] before, @Nullable Object @Nullable [] after) {

  /** About how much of the heap its rows take. */
  long bytes() {
    return RowType.bytes(before) + RowType.bytes(after);
  }

  static long bytes(List<RowChange> changes) {
    return changes.stream().mapToLong(RowChange::bytes).sum();
  }

  RowChange undone() {
    return new RowChange(rowKey, /* before= */ after, /* after= */ before);
  }
}
