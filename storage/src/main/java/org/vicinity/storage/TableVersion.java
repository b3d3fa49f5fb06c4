package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.memory.HeapRoom;

/**
 * One state of one table's rows, compared by identity. Versions form a tree: each write makes a
 * child of the version that it changed. Thread-safe.
 */
public final class TableVersion {
  /** How many changed rows a table's committed history holds, and so does each transaction's. */
  static final int HISTORY_ROWS = 50_000;

  /** How much of the heap the histories of all of a database's tables take together. */
  static final long HISTORY_BYTES = HeapRoom.maxBytes() / 16;

  private record Step(TableVersion parent, List<RowChange> changes, long bytes) {}

  private final long rowCount;
  private final long depth;
  private final long uncommittedRows;
  private volatile boolean committed;

  /** Null where history is cut. Links lead backwards only, so an old version pins no newer one. */
  private volatile @Nullable Step step;

  /** A version with no history. */
  TableVersion(long rowCount) {
    this(rowCount, 0, 0, null);
  }

  private TableVersion(long rowCount, long depth, long uncommittedRows, @Nullable Step step) {
    this.rowCount = rowCount;
    this.depth = depth;
    this.uncommittedRows = uncommittedRows;
    this.step = step;
  }

  /** Whether this is, or once was, the table's committed state. */
  public boolean isCommitted() {
    return committed;
  }

  public long rowCount() {
    return rowCount;
  }

  /** The changes of {@link #writesTo}, in one list. */
  public Optional<List<RowChange>> changesTo(TableVersion other) {
    return writesTo(other).map(writes -> writes.stream().flatMap(List::stream).toList());
  }

  /**
   * The writes that, applied in order, turn this state into the other. The cost follows the number
   * of their changes. Empty if the history between the two is no longer held.
   */
  public Optional<List<List<RowChange>>> writesTo(TableVersion other) {
    List<List<RowChange>> writes = new ArrayList<>();
    Deque<Step> forwards = new ArrayDeque<>();
    TableVersion from = this;
    TableVersion to = other;
    // The deeper of the two steps back, until they meet at their common ancestor.
    while (from != to) {
      boolean undoing = from.depth >= to.depth;
      Step last = undoing ? from.step : to.step;
      if (last == null) {
        return Optional.empty();
      }
      if (undoing) {
        writes.add(Lists.reverse(last.changes).stream().map(RowChange::undone).toList());
        from = last.parent;
      } else {
        forwards.push(last);
        to = last.parent;
      }
    }
    forwards.forEach(next -> writes.add(next.changes));
    return Optional.of(writes);
  }

  /** The version that results from making, to another, the changes that led here from a base. */
  TableVersion rebase(TableVersion base, TableVersion onto) {
    if (base == onto) {
      return this;
    }
    return base.changesTo(this)
        .map(onto::after)
        .orElseGet(() -> new TableVersion(onto.rowCount + rowCount - base.rowCount));
  }

  /** The version that these changes lead to. */
  TableVersion after(List<RowChange> changes) {
    long rows = rowCount;
    for (RowChange change : changes) {
      rows += (change.after() == null ? 0 : 1) - (change.before() == null ? 0 : 1);
    }
    long held = (committed ? 0 : uncommittedRows) + changes.size();
    return held > HISTORY_ROWS
        ? new TableVersion(rows)
        : new TableVersion(
            rows, depth + 1, held, new Step(this, changes, RowChange.bytes(changes)));
  }

  /** A table's committed versions, of which only the latest keep their links. */
  static final class History {
    private final Deque<TableVersion> linked = new ArrayDeque<>();
    private long rows;
    private long bytes;

    /** Marks a version committed, and takes over the steps that its transaction made. */
    synchronized void commit(TableVersion latest) {
      Deque<TableVersion> made = new ArrayDeque<>();
      for (TableVersion version = latest; !version.committed; ) {
        Step last = version.step;
        if (last == null) {
          break;
        }
        made.push(version);
        rows += last.changes.size();
        bytes += last.bytes;
        version = last.parent;
      }
      latest.committed = true;
      linked.addAll(made);
      while (rows > HISTORY_ROWS) {
        forgetOldest();
      }
    }

    /** Shortens the largest of a database's histories until they all fit. For the committer. */
    static void trim(List<History> histories) {
      long total = histories.stream().mapToLong(History::bytes).sum();
      while (total > HISTORY_BYTES) {
        total -=
            Collections.max(histories, Comparator.comparingLong(History::bytes)).forgetOldest();
      }
    }

    private synchronized long bytes() {
      return bytes;
    }

    /** Returns the bytes that this frees. */
    private synchronized long forgetOldest() {
      TableVersion oldest = linked.remove();
      Step cut = requireNonNull(oldest.step);
      oldest.step = null;
      rows -= cut.changes.size();
      bytes -= cut.bytes;
      return cut.bytes;
    }
  }
}
