package org.vicinity.storage;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vicinity.udf.VicinityException;

/** Ends transactions, one at a time: writes a draft to H2 and publishes it, or throws it away. */
final class Committer {
  private final H2Database database;
  private final Timeline timeline;
  private final WriteRoom room;

  Committer(H2Database database, Timeline timeline, WriteRoom room) {
    this.database = database;
    this.timeline = timeline;
    this.room = room;
  }

  /** The draft's locks have already ruled out every conflict. */
  void commit(Draft draft) {
    database.exclusively(
        () -> {
          Contents latest = timeline.latest();
          List<TableState> written = writtenTables(draft);
          Runnable publication;
          try {
            publication = preparePublication(draft, written, latest);
            Map<H2Table, List<RowChange>> changes = announce(written, latest);
            database.update(h2 -> write(h2, draft, changes));
          } catch (RuntimeException | Error e) {
            // A new moment also leaves behind the old values announced for this commit.
            timeline.advance(latest, abandon(draft.heaps, draft.blocks));
            throw e;
          }
          publication.run();
        });
  }

  @SuppressWarnings("ReferenceEquality") // Every write makes a new state.
  private static List<TableState> writtenTables(Draft draft) {
    Map<Long, TableState> base = draft.base.contents.tables();
    return draft.contents.tables().values().stream()
        .filter(state -> state != base.get(state.heap().table.id()))
        .toList();
  }

  /** Returns each heap's changes, once the timeline has the old values. */
  private Map<H2Table, List<RowChange>> announce(List<TableState> written, Contents latest) {
    Map<H2Table, List<RowChange>> changesByHeap = new LinkedHashMap<>();
    for (TableState state : written) {
      H2Table heap = state.heap();
      List<RowChange> changes = state.overlay().all();
      room.requireToWrite(heap.table, changes);
      // An insertion needs no announcing if its key is beyond what any snapshot reads.
      long keyLimit = latest.keyLimit(heap);
      timeline.willOverwrite(
          heap, changes.stream().filter(c -> c.before() != null || c.rowKey() < keyLimit).toList());
      changesByHeap.put(heap, changes);
    }
    return changesByHeap;
  }

  private static void write(Connection h2, Draft draft, Map<H2Table, List<RowChange>> changes)
      throws SQLException {
    CatalogTables.update(h2, draft.base.contents, draft.contents);
    for (RowBlock block : draft.blocks) {
      CatalogTables.removeUncommitted(h2, block);
    }
    for (Map.Entry<H2Table, List<RowChange>> entry : changes.entrySet()) {
      entry.getKey().write(h2, entry.getValue());
    }
  }

  /** Does the work beforehand, so that a durable commit does not then run out of memory. */
  private Runnable preparePublication(Draft draft, List<TableState> written, Contents latest) {
    Contents base = draft.base.contents;
    Map<Long, TableState> tables = new HashMap<>(latest.tables());
    List<H2Table> unused = new ArrayList<>(draft.heaps);
    for (TableState old : base.tables().values()) {
      if (!draft.contents.holds(old.heap())) {
        tables.remove(old.heap().table.id());
        unused.add(old.heap());
      }
    }
    unused.removeIf(draft.contents::holds);
    for (TableState state : written) {
      H2Table heap = state.heap();
      TableVersion version = state.version();
      if (base.holds(heap)) {
        version =
            rebase(base.state(heap.table).version(), version, latest.state(heap.table).version());
      }
      tables.put(heap.table.id(), TableState.of(heap, version, draft.blocks));
    }
    Catalog catalog = latest.catalog().withChanges(base.catalog(), draft.contents.catalog());
    Contents next = new Contents(catalog, tables);
    List<Runnable> cleanups = abandon(unused, List.of());
    List<TableVersion.History> histories =
        tables.values().stream().map(state -> state.heap().history).toList();
    return () -> {
      for (RowBlock block : draft.blocks) {
        block.heap().keys.forget(block);
      }
      for (TableState state : written) {
        state.heap().history.commit(next.state(state.heap().table).version());
      }
      timeline.advance(next, cleanups);
      TableVersion.History.trim(histories);
    };
  }

  /** The version that results from making the changes between two versions to a third. */
  private static TableVersion rebase(TableVersion from, TableVersion to, TableVersion onto) {
    if (from == onto) {
      return to;
    }
    return from.changesTo(to)
        .map(onto::after)
        .orElseGet(() -> new TableVersion(onto.rowCount() + to.rowCount() - from.rowCount()));
  }

  /** Removes what a failed statement or a transaction put in H2, once no snapshot reads it. */
  void discard(List<H2Table> heaps, List<RowBlock> blocks) {
    if (!heaps.isEmpty() || !blocks.isEmpty()) {
      database.exclusively(() -> timeline.advance(timeline.latest(), abandon(heaps, blocks)));
    }
  }

  private List<Runnable> abandon(List<H2Table> heaps, List<RowBlock> blocks) {
    List<Runnable> cleanups = new ArrayList<>();
    for (RowBlock block : blocks) {
      H2Table heap = block.heap();
      heap.keys.abandon(block);
      if (!heaps.contains(heap)) {
        cleanups.add(
            () -> {
              database.update(
                  h2 -> CatalogTables.deleteBlock(h2, heap.id, block.from(), block.to()));
              heap.keys.forget(block);
            });
      }
    }
    heaps.forEach(heap -> cleanups.add(dropping(heap.id)));
    return cleanups;
  }

  private Runnable dropping(long heapId) {
    return () -> database.update(h2 -> CatalogTables.dropHeap(h2, heapId));
  }

  /** Marks for removal what unfinished transactions left in a file. */
  void discardLeftovers(CatalogTables.Found found) {
    List<Runnable> cleanups = new ArrayList<>();
    found.unusedHeaps().forEach(id -> cleanups.add(dropping(id)));
    cleanups.addAll(abandon(List.of(), found.blocks()));
    timeline.advance(timeline.latest(), cleanups);
  }

  /** Runs the cleanups that are due. They wait while H2 has failed or only reads. */
  void tidy() {
    if (database.state() != H2Database.State.WRITABLE) {
      return;
    }
    try {
      timeline.runDueCleanups();
    } catch (VicinityException | OutOfMemoryError e) {
      // The caller's own work stands. What is left stays hidden, and goes when the file is opened.
    }
  }
}
