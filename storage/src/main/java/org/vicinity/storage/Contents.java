package org.vicinity.storage;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * A whole database as a snapshot sees it. Immutable.
 *
 * @param tables by table id
 */
record Contents(Catalog catalog, Map<Long, TableState> tables) {

  TableState state(StoredTable table) {
    TableState state = tables.get(table.id());
    if (state == null) {
      throw new VicinityException(
          SqlState.UNKNOWN_TABLE, "Table '%s' has been dropped".formatted(table.name()));
    }
    return state;
  }

  /** These contents with a new table, or a new state of one. */
  Contents with(TableState state) {
    Map<Long, TableState> changed = new HashMap<>(tables);
    boolean isNew = changed.put(state.heap().table.id(), state) == null;
    return isNew ? of(changed, catalog.views()) : new Contents(catalog, changed);
  }

  Contents without(StoredTable table) {
    Map<Long, TableState> remaining = new HashMap<>(tables);
    remaining.remove(table.id());
    return of(remaining, catalog.views());
  }

  Contents withViews(Collection<StoredView> views) {
    return of(tables, views);
  }

  static Contents of(Map<Long, TableState> tables, Collection<StoredView> views) {
    List<StoredTable> definitions =
        tables.values().stream().map(state -> state.heap().table).toList();
    return new Contents(new Catalog(definitions, views), tables);
  }

  /** Whether a heap is here, and was written since some earlier contents. */
  @SuppressWarnings("ReferenceEquality") // Every write makes a new state.
  boolean hasChanged(H2Table heap, Contents earlier) {
    return holds(heap) && tables.get(heap.table.id()) != earlier.tables.get(heap.table.id());
  }

  boolean holds(H2Table heap) {
    TableState state = tables.get(heap.table.id());
    return state != null && state.heap() == heap;
  }
}
