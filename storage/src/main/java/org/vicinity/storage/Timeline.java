package org.vicinity.storage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The committed states that are still being read, oldest first and ending with the latest.
 *
 * <p>Before a commit changes rows in H2, it leaves their old values with the latest moment. So a
 * row as of some moment is the first old value found from that moment on, or else the row in H2. A
 * reader must ask H2 first and the timeline afterwards: then it cannot see a change and miss its
 * old value. When a moment's last reader leaves, the one before it inherits what it holds.
 */
final class Timeline {
  /** One committed state. */
  static final class Moment {
    final Contents contents;

    /** For each heap and row key, the first change to the row after this moment. */
    private final Map<H2Table, NavigableMap<Long, RowChange>> overwritten = new HashMap<>();

    /** What to remove from H2 once nobody reads this moment or an earlier one. */
    private final List<Runnable> cleanups = new ArrayList<>();

    /** Whether some reader also sees blocks, whose keys lie beyond those of the contents. */
    private boolean hasBlocks;

    private int readers;
    private @Nullable Moment previous;
    private @Nullable Moment next;

    private Moment(Contents contents) {
      this.contents = contents;
    }
  }

  private final Queue<Runnable> dueCleanups = new ConcurrentLinkedQueue<>();
  private volatile Moment latest;

  Timeline(Contents contents) {
    latest = new Moment(contents);
  }

  Contents latest() {
    return latest.contents;
  }

  /** Keeps the latest moment readable until it is released. */
  synchronized Moment holdLatest() {
    return hold(latest);
  }

  /** Adds a reader to a moment that already has one. */
  synchronized Moment hold(Moment moment) {
    moment.readers++;
    return moment;
  }

  synchronized void release(Moment moment) {
    moment.readers--;
    retireIfUnused(moment);
  }

  /** Notes that a transaction based on this moment has loaded a block. */
  synchronized void allowBlocks(Moment moment) {
    moment.hasBlocks = true;
  }

  /** Announces changes that are about to be made in H2. */
  void willOverwrite(H2Table heap, List<RowChange> changes) {
    NavigableMap<Long, RowChange> byKey = new TreeMap<>();
    changes.forEach(change -> byKey.put(change.rowKey(), change));
    synchronized (this) {
      latest.overwritten.merge(heap, byKey, Timeline::earliest);
    }
  }

  /** The first change after a moment to each row with a key in {@code [from, to)}. */
  synchronized NavigableMap<Long, RowChange> changedSince(
      Moment moment, H2Table heap, long from, long to) {
    NavigableMap<Long, RowChange> changes = new TreeMap<>();
    for (Moment later = moment; later != null; later = later.next) {
      NavigableMap<Long, RowChange> overwritten = later.overwritten.get(heap);
      if (overwritten != null) {
        overwritten.subMap(from, to).forEach(changes::putIfAbsent);
      }
    }
    return changes;
  }

  synchronized boolean hasChangedSince(Moment moment, H2Table heap, long rowKey) {
    for (Moment later = moment; later != null; later = later.next) {
      NavigableMap<Long, RowChange> overwritten = later.overwritten.get(heap);
      if (overwritten != null && overwritten.containsKey(rowKey)) {
        return true;
      }
    }
    return false;
  }

  /** Starts a new moment. The cleanups fall due when all earlier ones have been released. */
  synchronized void advance(Contents contents, List<Runnable> cleanups) {
    Moment ended = latest;
    Moment started = new Moment(contents);
    started.previous = ended;
    ended.next = started;
    ended.cleanups.addAll(cleanups);
    latest = started;
    retireIfUnused(ended);
  }

  /** Writers call this, so that readers never wait for H2's locks. */
  void runDueCleanups() {
    for (Runnable cleanup = dueCleanups.poll(); cleanup != null; cleanup = dueCleanups.poll()) {
      cleanup.run();
    }
  }

  private void retireIfUnused(Moment moment) {
    Moment next = moment.next;
    if (moment.readers > 0 || next == null) {
      return;
    }
    Moment previous = moment.previous;
    next.previous = previous;
    if (previous == null) {
      dueCleanups.addAll(moment.cleanups);
    } else {
      previous.next = next;
      previous.cleanups.addAll(moment.cleanups);
      moment.overwritten.forEach(
          (heap, changes) -> {
            // Without the rows that came later, an idle reader pins no more than it can see.
            changes.tailMap(keyLimit(previous, heap)).clear();
            if (!changes.isEmpty()) {
              previous.overwritten.merge(heap, changes, Timeline::earliest);
            }
          });
    }
    // A closed snapshot may still refer to this moment.
    moment.previous = null;
    moment.next = null;
    moment.overwritten.clear();
  }

  /** A key above all those of a heap that the readers of this moment and earlier ones can see. */
  private static long keyLimit(Moment moment, H2Table heap) {
    for (Moment earlier = moment; earlier != null; earlier = earlier.previous) {
      if (earlier.hasBlocks) {
        return Long.MAX_VALUE;
      }
    }
    return moment.contents.keyLimit(heap);
  }

  private static NavigableMap<Long, RowChange> earliest(
      NavigableMap<Long, RowChange> earlier, NavigableMap<Long, RowChange> later) {
    later.forEach(earlier::putIfAbsent);
    return earlier;
  }
}
