package org.vicinity.storage;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a file holds when it is opened.
 *
 * @param unusedTables the names of the H2 tables that nothing refers to
 * @param unlistedSegments the ids of the segments whose columns nothing refers to
 */
record FileContents(
    Contents contents, List<String> unusedTables, Map<H2Table, Set<Long>> unlistedSegments) {
  /** A damaged table is listed too, so that the others can be used and it can be dropped. */
  static FileContents read(H2Database database) {
    CatalogTables.Entries entries = database.readCatalog(CatalogTables::readChecked);
    List<String> unused = new ArrayList<>(database.readCatalog(CatalogTables::dataTableNames));
    Map<Long, TableState> tables = new HashMap<>();
    Map<H2Table, Set<Long>> unlisted = new HashMap<>();
    for (H2Table heap : entries.heaps()) {
      unused.removeAll(List.of(heap.directoryName(), heap.columnsName()));
      TableState state;
      try {
        state = database.readTable(heap.table, h2 -> readTable(h2, heap, unlisted));
      } catch (Damage e) {
        heap.damage = e;
        state = TableState.empty(heap);
      }
      heap.history.commit(state.version());
      tables.put(heap.table.id(), state);
    }
    // What looks unused in a damaged file may be a table whose name is damaged.
    boolean isIntact = entries.heaps().stream().allMatch(heap -> heap.damage == null);
    return new FileContents(
        Contents.of(tables, entries.views()), isIntact ? unused : List.of(), unlisted);
  }

  private static TableState readTable(Connection h2, H2Table heap, Map<H2Table, Set<Long>> unlisted)
      throws SQLException {
    TableState state = new Directory(heap).read(h2);
    Set<Long> leftovers = heap.unlistedSegments(h2, state.segments());
    unlisted.put(heap, leftovers);
    long looseEnd = state.loose().all().stream().mapToLong(row -> row.rowKey() + 1).max().orElse(0);
    long lastSegmentId =
        Stream.concat(leftovers.stream(), state.segments().stream().map(segment -> segment.id))
            .max(Long::compare)
            .orElse(0L);
    heap.keys.resume(Math.max(state.segmentsEnd(), looseEnd), lastSegmentId);
    return state;
  }
}
