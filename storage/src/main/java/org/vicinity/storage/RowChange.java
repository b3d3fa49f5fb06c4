package org.vicinity.storage;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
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
    return bytes(before) + bytes(after);
  }

  static long bytes(@Nullable Object @Nullable [] row) {
    return row == null ? 0 : Footprint.ofRow(row);
  }

  static long bytes(List<RowChange> changes) {
    return changes.stream().mapToLong(RowChange::bytes).sum();
  }

  RowChange undone() {
    return new RowChange(rowKey, /* before= */ after, /* after= */ before);
  }

  /**
   * The changes of two lists, in order of key like them. The later list wins where both have a key.
   */
  static List<RowChange> overriding(List<RowChange> earlier, List<RowChange> later) {
    if (earlier.isEmpty() || later.isEmpty()) {
      return earlier.isEmpty() ? later : earlier;
    }
    SortedMap<Long, RowChange> byKey = new TreeMap<>();
    earlier.forEach(change -> byKey.put(change.rowKey, change));
    later.forEach(change -> byKey.put(change.rowKey, change));
    return List.copyOf(byKey.values());
  }
}
