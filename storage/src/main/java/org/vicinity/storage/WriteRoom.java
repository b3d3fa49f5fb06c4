package org.vicinity.storage;

import java.util.List;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.memory.HeapRoom;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * Refuses a write that the heap has no room for, before it starts. Running out of memory halfway
 * would fail other statements too, and make H2 close itself.
 */
final class WriteRoom {
  /** A changed row's lock, its copies, and its entry in the overlay. */
  private static final long BOOKKEEPING_BYTES = 350;

  /**
   * A segment is held as its bytes too: as they are encoded, in H2's page, and in its write buffer.
   */
  private static final int COPIES_OF_SEGMENT = 4;

  private final boolean inMemory;

  WriteRoom(boolean inMemory) {
    this.inMemory = inMemory;
  }

  /** For keeping changes, whose rows exist already, until their transaction ends. */
  void requireToKeep(Draft draft, StoredTable table, List<RowChange> changes) {
    long bookkeeping = BOOKKEEPING_BYTES * changes.size();
    long held = draft.heldBytes + RowChange.bytes(changes);
    if (!admits(held, bookkeeping)) {
      throw tooLarge(table);
    }
    draft.heldBytes = held + bookkeeping;
  }

  /** For writing a segment whose rows take so many bytes. */
  void requireToWrite(StoredTable table, long bytes) {
    if (!admits(bytes, COPIES_OF_SEGMENT * bytes)) {
      throw tooLarge(table);
    }
  }

  /** For more rows in a table. In memory they stay, so even a few may be too many. */
  void requireToGrow(StoredTable table, Batch rows, boolean isBulk) {
    // A load counts as a large holder, which is stopped while small writes still fit.
    long held = isBulk ? HeapRoom.maxBytes() : 0;
    if (inMemory && !HeapRoom.admits(held, Footprint.ofBatch(rows))) {
      throw new VicinityException(
          SqlState.OUT_OF_MEMORY,
          ("Table '%s' does not fit in memory. Store fewer rows (lower k or radius, or add a"
                  + " LIMIT), use a database file, or raise -Xmx")
              .formatted(table.name()));
    }
  }

  /** A small write is never refused, whatever others hold. */
  private static boolean admits(long held, long growth) {
    return held + growth <= MemoryAccount.STEP_BYTES || HeapRoom.admits(held, growth);
  }

  private static VicinityException tooLarge(StoredTable table) {
    return new VicinityException(
        SqlState.OUT_OF_MEMORY,
        ("The changes to table '%s' need more memory than the heap of %d MB has left. Change fewer"
                + " rows in one transaction, or raise -Xmx")
            .formatted(table.name(), HeapRoom.maxBytes() >> 20));
  }
}
