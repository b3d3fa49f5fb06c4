package org.vicinity.storage;

import com.google.common.collect.Ordering;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.memory.HeapRoom;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * Refuses a write that the heap has no room for, before it starts. Running out of memory halfway
 * would fail other statements too, and make H2 close itself.
 */
final class WriteRoom {
  /** A changed row's lock, its copies, and its entries in the overlay and the timeline. */
  private static final long BOOKKEEPING_BYTES = 450;

  /** What H2 adds to a row that it holds in memory: its values' wrappers and its undo record. */
  private static final long H2_ROW_BYTES = 200;

  /** H2 saves its changed pages when they reach about 20 MB, through a buffer as large again. */
  private static final long UNSAVED_BYTES = Math.min(48 << 20, HeapRoom.maxBytes() / 6);

  /** A page of H2's undo log holds this many old rows, however large they are. */
  private static final int ROWS_IN_UNDO_PAGE = 48;

  /** A page is in memory as values, as bytes read, and in a write buffer that grows by copying. */
  private static final int COPIES_OF_PAGE = 5;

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

  /** For writing changes to H2. */
  void requireToWrite(StoredTable table, List<RowChange> changes) {
    long bytes = RowChange.bytes(changes);
    long forRows = H2_ROW_BYTES * changes.size();
    long needed =
        inMemory ? forRows : Math.min(UNSAVED_BYTES, 3 * bytes + forRows) + pages(changes);
    if (!admits(bytes, needed)) {
      throw tooLarge(table);
    }
  }

  /** What the largest pages take: one of the undo log, and one with a row's old and new values. */
  private static long pages(List<RowChange> changes) {
    List<Long> largestOld =
        Ordering.<Long>natural()
            .greatestOf(
                changes.stream().map(change -> RowType.bytes(change.before())).iterator(),
                ROWS_IN_UNDO_PAGE);
    long undoPage = largestOld.stream().mapToLong(Long::longValue).sum();
    return COPIES_OF_PAGE
        * (undoPage + changes.stream().mapToLong(RowChange::bytes).max().orElse(0));
  }

  /** For more rows in a table. In memory they stay, so even a few may be too many. */
  void requireToGrow(StoredTable table, List<@Nullable Object[]> rows, boolean isBulk) {
    // A load counts as a large holder, which is stopped while small writes still fit.
    long held = isBulk ? HeapRoom.maxBytes() : 0;
    if (inMemory && !HeapRoom.admits(held, rows.stream().mapToLong(RowType::bytes).sum())) {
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
