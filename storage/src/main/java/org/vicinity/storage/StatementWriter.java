package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batches;

/** Applies one statement to a draft, and can take it back. */
final class StatementWriter implements Writer {

  final StatementLocks locks;

  private final Store store;
  private final Draft draft;
  private final Snapshot snapshot;
  private final Contents before;
  private final int heapsBefore;
  private final int segmentsBefore;
  private boolean ended;

  StatementWriter(Store store, Draft draft, Locks.Owner owner) {
    this.store = store;
    this.draft = draft;
    this.locks = new StatementLocks(store, draft, owner);
    this.before = draft.contents;
    this.heapsBefore = draft.heaps.size();
    this.segmentsBefore = draft.segments.size();
    this.snapshot = new MomentSnapshot(store, store.timeline.hold(draft.base), before);
  }

  @Override
  public Snapshot snapshot() {
    return snapshot;
  }

  @Override
  public StoredTable createTable(
      String name, List<Column> columns, List<Integer> primaryKey, List<UniqueKey> uniqueKeys) {
    lockFreeName(name);
    Set<String> names = new HashSet<>();
    for (Column column : columns) {
      if (!names.add(Catalog.fold(column.name()))) {
        throw new VicinityException(
            SqlState.BAD_STATEMENT,
            "Table '%s' would have two columns named '%s'".formatted(name, column.name()));
      }
    }
    long id = store.database.write(CatalogTables::nextId);
    StoredTable table =
        new StoredTable(id, name, columns, primaryKey.stream().distinct().toList(), uniqueKeys);
    if (!uniqueKeys.isEmpty()) {
      store.database.update(UniqueKeyTable::create);
    }
    startHeap(id, table);
    return table;
  }

  @Override
  public void dropTable(StoredTable table) {
    locks.lockWholeTable(contents().state(table).heap());
    draft.contents = contents().without(table);
  }

  @Override
  public void dropToCopy(StoredTable table) {
    H2Table heap = contents().state(table).heap();
    dropTable(table);
    locks.lockToAlter(heap);
  }

  @Override
  public void truncate(StoredTable table) {
    locks.lockWholeTable(contents().state(table).heap());
    startHeap(store.database.write(CatalogTables::nextId), table);
  }

  private void startHeap(long id, StoredTable table) {
    H2Table heap = new H2Table(id, table);
    draft.heaps.add(heap);
    store.database.update(heap::create);
    draft.put(TableState.empty(heap));
  }

  @Override
  public void createView(StoredView view) {
    lockFreeName(view.name());
    contents().catalog().tablesUnder(view).forEach(locks::lockForView);
    List<StoredView> views = new ArrayList<>(contents().catalog().views());
    views.add(view);
    draft.contents = contents().withViews(views);
  }

  @Override
  public void dropView(StoredView view) {
    List<StoredView> views = new ArrayList<>(contents().catalog().views());
    locks.lockName(view.name());
    if (!views.remove(view)) {
      throw new VicinityException(
          SqlState.UNKNOWN_TABLE, "View '%s' has been dropped".formatted(view.name()));
    }
    draft.contents = contents().withViews(views);
  }

  private void lockFreeName(String name) {
    Catalog catalog = contents().catalog();
    locks.lockName(name);
    boolean isTable = catalog.table(name).isPresent();
    if (isTable || catalog.view(name).isPresent()) {
      throw new VicinityException(
          SqlState.ALREADY_EXISTS,
          "%s '%s' already exists".formatted(isTable ? "Table" : "View", name));
    }
  }

  @Override
  public long insert(StoredTable table, Iterator<@Nullable Object[]> rows) {
    H2Table heap = contents().state(table).heap();
    return append(heap, heap.rowType.admit(rows), table.keys());
  }

  @Override
  public long insert(StoredTable table, Batches rows) {
    return fill(table, rows, table.keys());
  }

  @Override
  public long fill(StoredTable table, Batches rows, List<UniqueKey> toCheck) {
    H2Table heap = contents().state(table).heap();
    return append(heap, rows.map(heap.rowType::admit), toCheck);
  }

  private long append(H2Table heap, Batches admitted, List<UniqueKey> toCheck) {
    heap.requireIntact();
    locks.shareTable(heap);
    return new Appender(store, draft, locks, heap).append(admitted, toCheck);
  }

  /** Returns how many rows it moved to a segment. */
  int unbuffer(H2Table heap) {
    return new Appender(store, draft, locks, heap).unbuffer();
  }

  @Override
  public void change(StoredTable table, List<RowChange> updatesAndDeletes) {
    TableState state = contents().state(table);
    if (updatesAndDeletes.isEmpty()) {
      return;
    }
    store.room.requireToKeep(draft, table, updatesAndDeletes);
    locks.shareTable(state.heap());
    locks.lockRows(state.heap(), updatesAndDeletes);
    RowType rowType = state.heap().rowType;
    List<RowChange> changes = new ArrayList<>(updatesAndDeletes.size());
    for (RowChange change : updatesAndDeletes) {
      @Nullable Object[] old = rowType.admit(requireNonNull(change.before()));
      @Nullable Object[] row = change.after() == null ? null : rowType.admit(change.after());
      changes.add(new RowChange(change.rowKey(), old, row));
    }
    table.keys().forEach(key -> lockChangedValues(state, key, changes));
    draft.put(state.plus(changes, 0));
  }

  private void lockChangedValues(TableState state, UniqueKey key, List<RowChange> changes) {
    RowType rowType = state.heap().rowType;
    List<@Nullable Object[]> withNewValues = new ArrayList<>();
    Set<Long> vacated = new HashSet<>();
    for (RowChange change : changes) {
      @Nullable Object[] row = change.after();
      if (row == null) {
        vacated.add(change.rowKey());
      } else if (!rowType
          .key(row, key.columns())
          .equals(rowType.key(requireNonNull(change.before()), key.columns()))) {
        vacated.add(change.rowKey());
        withNewValues.add(row);
      }
    }
    locks.lockKeys(state, key, withNewValues, vacated);
  }

  private Contents contents() {
    if (ended) {
      throw new IllegalStateException("The statement has ended");
    }
    return draft.contents;
  }

  /** Runs the statement. If it throws, its changes are taken back, but its locks are kept. */
  <T extends @Nullable Object> T run(Function<? super StatementWriter, T> statement) {
    try {
      return statement.apply(this);
    } catch (RuntimeException | Error e) {
      undo();
      throw e;
    } finally {
      ended = true;
      snapshot.close();
    }
  }

  private void undo() {
    draft.contents = before;
    List<H2Table> heaps = draft.heaps.subList(heapsBefore, draft.heaps.size());
    List<Segment> segments = draft.segments.subList(segmentsBefore, draft.segments.size());
    store.committer.discard(heaps, segments);
    heaps.clear();
    segments.clear();
  }
}
