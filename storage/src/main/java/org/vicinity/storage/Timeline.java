package org.vicinity.storage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The committed states that are still being read, oldest first and ending with the latest. What a
 * commit makes needless stays in H2 until every earlier state has lost its last reader.
 */
final class Timeline {
  /** One committed state. */
  static final class Moment {
    final Contents contents;

    /** What to remove from H2 once nobody reads this moment or an earlier one. */
    private final List<Runnable> cleanups = new ArrayList<>();

    private int readers;
    private @Nullable Moment previous;
    private @Nullable Moment next;

    private Moment(Contents contents) {
      this.contents = contents;
    }
  }

  private final Queue<Runnable> dueCleanups = new ConcurrentLinkedQueue<>();
  private final Set<Draft> drafts = new HashSet<>();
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

  /** A draft of the latest moment. Until it is ended, it hears which rows others change. */
  synchronized Draft startDraft() {
    Draft draft = new Draft(holdLatest());
    drafts.add(draft);
    return draft;
  }

  synchronized void end(Draft draft) {
    drafts.remove(draft);
    release(draft.base);
  }

  /** Starts the moment that a draft's commit leads to. */
  synchronized void publish(
      Draft committed, List<TableCommit> tables, Contents contents, List<Runnable> cleanups) {
    advance(contents, cleanups);
    for (Draft other : drafts) {
      if (other != committed) {
        tables.forEach(table -> other.overtaken.add(table.heap, table.changes));
      }
    }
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
    }
    // A closed snapshot may still refer to this moment.
    moment.previous = null;
    moment.next = null;
  }
}
