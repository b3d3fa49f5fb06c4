package org.vicinity.adapter.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Applies one statement to a draft, and can take it back. */
final class StatementWriter implements Writer {
  /** Rows are buffered in memory up to this weight, and written to H2 in blocks of it. */
  static final int BLOCK_WEIGHT = 10_000;

  /** A scan of fewer rows is too quick to be worth an index. */
  private static final int INDEXED_ROWS = 500;

  /** Counting the primary key's. Each index slows every write. */
  private static final int MAX_INDEXES = 4;

  private final Store store;
  private final Draft draft;
  private final Locks.Owner locks;
  private final Snapshot snapshot;
  private final Contents before;
  private final int heapsBefore;
  private final int blocksBefore;
  private final Set<Locks.Target> locked = new HashSet<>();
  private @Nullable Conflict conflict;
  private boolean ended;

  StatementWriter(Store store, Draft draft, Locks.Owner locks) {
    this.store = store;
    this.draft = draft;
    this.locks = locks;
    this.before = draft.contents;
    this.heapsBefore = draft.heaps.size();
    this.blocksBefore = draft.blocks.size();
    this.snapshot = new MomentSnapshot(store, store.timeline.hold(draft.base), before);
  }

  @Override
  public Snapshot snapshot() {
    return snapshot;
  }

  @Override
  public StoredTable createTable(
      String name,
      List<Column> columns,
      List<Integer> primaryKey,
      Iterator<@Nullable Object[]> rows) {
    lockFreeName(name);
    Set<String> names = new HashSet<>();
    for (Column column : columns) {
      if (!names.add(Catalog.fold(column.name()))) {
        throw new VicinityException(
            SqlState.BAD_STATEMENT,
            "Table '%s' would have two columns named '%s'".formatted(name, column.name()));
      }
    }
    long id = store.database.write(SystemTables::nextId);
    StoredTable table = new StoredTable(id, name, columns, primaryKey.stream().distinct().toList());
    startHeap(id, table);
    insert(table, rows);
    return table;
  }

  @Override
  public void dropTable(StoredTable table) {
    lockWholeTable(table);
    draft.contents = draft.contents.without(table);
  }

  @Override
  public void truncate(StoredTable table) {
    lockWholeTable(table);
    startHeap(store.database.write(SystemTables::nextId), table);
  }

  private void startHeap(long id, StoredTable table) {
    Heap heap = new Heap(id, table, 0, List.of());
    draft.heaps.add(heap);
    store.database.update(heap::create);
    draft.contents = draft.contents.with(TableState.of(heap, new TableVersion(0)));
  }

  @Override
  public void createView(StoredView view) {
    lockFreeName(view.name());
    List<StoredView> views = new ArrayList<>(draft.contents.catalog().views());
    views.add(view);
    draft.contents = draft.contents.withViews(views);
  }

  @Override
  public void dropView(StoredView view) {
    lockName(view.name(), List.of());
    List<StoredView> views = new ArrayList<>(draft.contents.catalog().views());
    if (!views.remove(view)) {
      throw new VicinityException(
          SqlState.UNKNOWN_TABLE, "View '%s' has been dropped".formatted(view.name()));
    }
    draft.contents = draft.contents.withViews(views);
  }

  @Override
  public long insert(StoredTable table, Iterator<@Nullable Object[]> rows) {
    Heap heap = lockSomeRows(table);
    long count = 0;
    while (rows.hasNext()) {
      List<@Nullable Object[]> batch = new ArrayList<>();
      int weight = 0;
      do {
        @Nullable Object[] row = heap.rowType.admit(rows.next());
        batch.add(row);
        weight += heap.rowType.weight(row);
      } while (weight < BLOCK_WEIGHT && rows.hasNext());
      TableState state = draft.contents.state(table);
      checkKeys(state, batch, Set.of());
      if (count > 0 || weight >= BLOCK_WEIGHT) {
        load(state, batch);
      } else {
        List<RowChange> insertions = insertions(heap.keys.take(batch.size()), batch);
        draft.contents = draft.contents.with(state.plus(insertions, weight));
      }
      count += batch.size();
    }
    return count;
  }

  private static List<RowChange> insertions(long firstKey, List<@Nullable Object[]> rows) {
    List<RowChange> insertions = new ArrayList<>(rows.size());
    for (@Nullable Object[] row : rows) {
      insertions.add(new RowChange(firstKey + insertions.size(), null, row));
    }
    return insertions;
  }

  /** Appends rows to a state by writing them to H2 as a block. */
  private void load(TableState state, List<@Nullable Object[]> rows) {
    Heap heap = state.heap();
    Block block = heap.keys.takeBlock(heap, rows.size());
    draft.blocks.add(block);
    lock(heap.table.name(), List.of(new Locks.BlockKeys(block)));
    store.database.update(
        h2 -> {
          SystemTables.addUncommitted(h2, block);
          heap.write(h2, insertions(block.from(), rows));
        });
    if (!heap.table.primaryKey().isEmpty()) {
      // Others now find these keys in H2, so one lock stands for them all.
      List<Locks.KeyValue> keys = keyLocks(heap, rows);
      locks.unlock(keys);
      keys.forEach(locked::remove);
    }
    draft.contents = draft.contents.with(state.plus(block));
  }

  /** Moves to H2 the rows that many small statements have inserted. They get new row keys. */
  void loadBufferedRows(TableState state) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (RowChange buffered : state.overlay().between(state.keyLimit(), Long.MAX_VALUE)) {
      if (buffered.after() != null) {
        rows.add(buffered.after());
      }
    }
    Overlay rest =
        new Overlay(state.heap().rowType).plus(state.overlay().between(0, state.keyLimit()));
    TableVersion version = new TableVersion(state.version().rowCount() - rows.size());
    TableState without = new TableState(state.heap(), version, state.visible(), rest, 0);
    if (rows.isEmpty()) {
      draft.contents = draft.contents.with(without);
    } else {
      load(without, rows);
    }
  }

  @Override
  public void change(StoredTable table, List<RowChange> updatesAndDeletes) {
    if (updatesAndDeletes.isEmpty()) {
      return;
    }
    Heap heap = lockSomeRows(table);
    TableState state = draft.contents.state(table);
    lock(
        table.name(),
        updatesAndDeletes.stream().map(c -> new Locks.OneRow(heap, c.rowKey())).toList());
    List<RowChange> changes = new ArrayList<>(updatesAndDeletes.size());
    List<@Nullable Object[]> rekeyed = new ArrayList<>();
    Set<Long> vacated = new HashSet<>();
    for (RowChange change : updatesAndDeletes) {
      if (store.timeline.hasChangedSince(draft.base, heap, change.rowKey())) {
        throw conflict(table.name(), List.of());
      }
      @Nullable Object[] old = heap.rowType.admit(requireNonNull(change.before()));
      @Nullable Object[] row = change.after() == null ? null : heap.rowType.admit(change.after());
      changes.add(new RowChange(change.rowKey(), old, row));
      if (!table.primaryKey().isEmpty()
          && (row == null || !heap.rowType.primaryKey(row).equals(heap.rowType.primaryKey(old)))) {
        vacated.add(change.rowKey());
        if (row != null) {
          rekeyed.add(row);
        }
      }
    }
    checkKeys(state, rekeyed, vacated);
    draft.contents = draft.contents.with(state.plus(changes, 0));
  }

  /** Locks the primary keys of some rows, and checks that no row but a vacated one has them. */
  private void checkKeys(TableState state, List<@Nullable Object[]> rows, Set<Long> vacated) {
    Heap heap = state.heap();
    if (heap.table.primaryKey().isEmpty() || rows.isEmpty()) {
      return;
    }
    lock(heap.table.name(), keyLocks(heap, rows));
    Optional<Long> rival = new KeyCheck(store, draft.base, state, vacated).findRival(rows);
    if (rival.isPresent()) {
      heap.keys
          .blockOf(rival.get())
          .ifPresent(b -> lock(heap.table.name(), List.of(new Locks.BlockKeys(b))));
      throw conflict(heap.table.name(), List.of());
    }
  }

  private static List<Locks.KeyValue> keyLocks(Heap heap, List<@Nullable Object[]> rows) {
    return rows.stream()
        .map(row -> new Locks.KeyValue(heap, heap.rowType.primaryKey(row)))
        .toList();
  }

  @Override
  public void wantIndex(StoredTable table, List<Integer> columns) {
    TableState state = draft.contents.state(table);
    Heap heap = state.heap();
    List<Integer> wanted =
        columns.stream()
            .distinct()
            .filter(i -> heap.rowType.type(i) != ValueType.GEOMETRY)
            .toList();
    if (state.version().rowCount() < INDEXED_ROWS || !lacksIndex(heap, wanted)) {
      return;
    }
    store.database.update(
        h2 -> {
          // Another writer may have built it while this one waited.
          if (lacksIndex(heap, wanted)) {
            heap.createIndex(h2, wanted);
          }
        });
  }

  private static boolean lacksIndex(Heap heap, List<Integer> columns) {
    List<Integer> primaryKey = heap.table.primaryKey();
    return !columns.isEmpty()
        && heap.indexes().size() < MAX_INDEXES
        && (primaryKey.isEmpty() || !columns.containsAll(primaryKey))
        && heap.indexes().stream()
            .noneMatch(
                index ->
                    index.size() >= columns.size()
                        && columns.containsAll(index.subList(0, columns.size())));
  }

  private void lockFreeName(String name) {
    lockName(name, List.of());
    Catalog catalog = draft.contents.catalog();
    if (catalog.table(name).isPresent() || catalog.view(name).isPresent()) {
      throw new VicinityException(
          SqlState.ALREADY_EXISTS,
          "%s '%s' already exists"
              .formatted(catalog.table(name).isPresent() ? "Table" : "View", name));
    }
  }

  private void lockName(String name, List<Locks.Target> others) {
    List<Locks.Target> targets = new ArrayList<>(others);
    targets.add(new Locks.Name(Catalog.fold(name)));
    lock(name, targets);
    Catalog then = draft.base.contents.catalog();
    Catalog now = store.timeline.latest().catalog();
    if (!then.table(name).equals(now.table(name)) || !then.view(name).equals(now.view(name))) {
      throw conflict(name, List.of());
    }
  }

  private void lockWholeTable(StoredTable table) {
    Heap heap = draft.contents.state(table).heap();
    lockName(table.name(), List.of(new Locks.WholeTable(table.id())));
    requireCurrent(heap);
  }

  private Heap lockSomeRows(StoredTable table) {
    Heap heap = draft.contents.state(table).heap();
    lock(table.name(), List.of(new Locks.SomeRows(table.id())));
    requireCurrent(heap);
    return heap;
  }

  /** Checks that no other transaction has dropped or truncated the table. */
  private void requireCurrent(Heap heap) {
    if (draft.base.contents.holds(heap) && !store.timeline.latest().holds(heap)) {
      throw conflict(heap.table.name(), List.of());
    }
  }

  private void lock(String name, List<? extends Locks.Target> targets) {
    if (ended) {
      throw new IllegalStateException("The statement has ended");
    }
    if (!locks.tryLock(targets, locked)) {
      throw conflict(name, targets);
    }
  }

  private Conflict conflict(String name, List<? extends Locks.Target> awaited) {
    conflict = new Conflict(name, awaited);
    return conflict;
  }

  /** The conflict that stopped the statement, however its caller may have wrapped it. */
  Optional<Conflict> conflict() {
    return Optional.ofNullable(conflict);
  }

  void end() {
    ended = true;
    snapshot.close();
  }

  /** Takes back the statement's changes, but keeps its locks. */
  void undo() {
    draft.contents = before;
    List<Heap> heaps = draft.heaps.subList(heapsBefore, draft.heaps.size());
    List<Block> blocks = draft.blocks.subList(blocksBefore, draft.blocks.size());
    store.committer.discard(heaps, blocks);
    heaps.clear();
    blocks.clear();
  }

  void unlock() {
    locks.unlock(locked);
  }
}
