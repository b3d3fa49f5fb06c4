package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.memory.HeapRoom;

/** Ends transactions, one at a time: writes a draft to H2 and publishes it, or throws it away. */
final class Committer {
  /** Loose rows stay in memory, so those of all tables together are limited. */
  private static final long MAX_LOOSE_BYTES = Math.min(32 << 20, HeapRoom.maxBytes() / 32);

  private final Store store;
  private final H2Database database;
  private final Timeline timeline;
  private final Cleanups cleanups;

  Committer(Store store) {
    this.store = store;
    this.database = store.database;
    this.timeline = store.timeline;
    this.cleanups = new Cleanups(database, store.segments);
  }

  /** The draft's locks have already ruled out every conflict. */
  void commit(Draft draft) {
    database.exclusively(
        () -> {
          long loose =
              looseBytes(timeline.latest())
                  + draft.contents.tables().values().stream()
                      .mapToLong(state -> state.overlay().size().bytes())
                      .sum();
          commit(draft, loose > MAX_LOOSE_BYTES);
          if (looseBytes(timeline.latest()) > MAX_LOOSE_BYTES / 4 * 3) {
            foldFullestStretch();
          }
        });
  }

  private static long looseBytes(Contents contents) {
    return contents.tables().values().stream()
        .mapToLong(state -> state.loose().size().bytes())
        .sum();
  }

  /** Without this, tables that are no longer written would keep all the room for loose rows. */
  private void foldFullestStretch() {
    Draft draft = timeline.startDraft();
    try {
      draft.put(touchFullestStretch(draft.contents));
      commit(draft, true);
    } catch (VicinityException | OutOfMemoryError e) {
      // The caller's commit stands, and later ones fold what they write if there is no room.
    } finally {
      timeline.end(draft);
    }
  }

  /** A table in which one loose row is written again as it is, which makes no new version. */
  private static TableState touchFullestStretch(Contents contents) {
    TableState touched = null;
    long most = 0;
    for (TableState table : contents.tables().values()) {
      for (Stretch stretch : Stretch.of(table.segments(), List.of())) {
        List<RowChange> rows = table.changesIn(stretch);
        long bytes = rows.stream().mapToLong(Overlay::bytesOf).sum();
        if (bytes > most) {
          most = bytes;
          touched =
              new TableState(
                  table.heap(),
                  table.version(),
                  table.segments(),
                  table.loose(),
                  table.overlay().plus(List.of(rows.get(0))),
                  0);
        }
      }
    }
    return requireNonNull(touched);
  }

  private void commit(Draft draft, boolean foldsAll) {
    List<TableCommit> tables = new ArrayList<>();
    Runnable publication;
    try {
      publication = write(draft, tables, foldsAll);
    } catch (RuntimeException | Error e) {
      List<Segment> segments = new ArrayList<>(draft.segments);
      tables.forEach(table -> segments.addAll(table.made));
      discard(draft.heaps, segments);
      throw e;
    }
    publication.run();
  }

  /** Makes the commit durable, and returns what makes it visible, which needs next to no memory. */
  private Runnable write(Draft draft, List<TableCommit> tables, boolean foldsAll) {
    Contents base = draft.base.contents;
    Contents latest = timeline.latest();
    for (TableState state : draft.contents.tables().values()) {
      if (draft.contents.hasChanged(state.heap(), base)) {
        tables.add(new TableCommit(draft, state, latest));
      }
    }
    Contents next = prepare(draft, tables, latest, foldsAll);
    List<H2Table> unused = new ArrayList<>(draft.heaps);
    base.tables().values().forEach(state -> unused.add(state.heap()));
    unused.removeIf(draft.contents::holds);
    List<Runnable> removals =
        cleanups.of(unused, tables.stream().flatMap(table -> table.replaced.stream()).toList());
    List<TableVersion.History> histories =
        next.tables().values().stream().map(state -> state.heap().history).toList();
    database.update(
        h2 -> {
          CatalogTables.update(h2, latest, next);
          for (TableCommit table : tables) {
            table.write(h2, next.state(table.heap.table));
          }
        });
    return () -> {
      tables.forEach(table -> table.heap.history.commit(next.state(table.heap.table).version()));
      timeline.publish(draft, tables, next, removals);
      draft.segments.forEach(segment -> segment.heap.keys.forget(segment));
      TableVersion.History.trim(histories);
    };
  }

  /** The latest contents, with the draft's changes made to them. */
  private Contents prepare(
      Draft draft, List<TableCommit> tables, Contents latest, boolean foldsAll) {
    Contents base = draft.base.contents;
    Map<Long, TableState> states = new HashMap<>(latest.tables());
    states
        .keySet()
        .removeAll(Sets.difference(base.tables().keySet(), draft.contents.tables().keySet()));
    // On this thread, since no other may write now.
    try (SegmentWriter writer = new SegmentWriter(database, Runnable::run)) {
      for (TableCommit table : tables) {
        states.put(table.heap.table.id(), table.prepare(store, writer, foldsAll));
      }
      writer.finish();
    }
    return new Contents(
        latest.catalog().withChanges(base.catalog(), draft.contents.catalog()), states);
  }

  /** Removes what a failed statement or a transaction put in H2, once no snapshot reads it. */
  void discard(List<H2Table> heaps, List<Segment> segments) {
    segments.forEach(segment -> segment.heap.keys.forget(segment));
    if (!heaps.isEmpty() || !segments.isEmpty()) {
      database.exclusively(() -> timeline.advance(timeline.latest(), cleanups.of(heaps, segments)));
    }
  }

  /** Marks for removal what unfinished work left in a file. */
  void discardLeftovers(FileContents found) {
    timeline.advance(timeline.latest(), cleanups.of(found));
  }

  /** Runs the cleanups that are due. They wait while H2 has failed or only reads. */
  void tidy() {
    if (database.state() != H2Database.State.WRITABLE) {
      return;
    }
    try {
      timeline.runDueCleanups();
    } catch (VicinityException | OutOfMemoryError e) {
      // The caller's own work stands. What is left is never read, and goes when the file is opened.
    }
  }
}
