package org.vicinity.storage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Locks what one statement changes, and checks that nobody has changed it since its snapshot. */
final class StatementLocks {
  private final Store store;
  private final Draft draft;
  private final Timeline.Moment base;
  private final Locks.Owner owner;
  private final boolean canWait;
  private final Set<Locks.Target> taken = new HashSet<>();
  private @Nullable Conflict conflict;

  StatementLocks(Store store, Draft draft, Locks.Owner owner) {
    this.store = store;
    this.draft = draft;
    this.base = draft.base;
    this.owner = owner;
    this.canWait = !draft.hasWrites();
  }

  void lockName(String name) {
    lock(name, List.of(new Locks.Name(Catalog.fold(name))));
    Catalog then = base.contents.catalog();
    Catalog now = store.timeline.latest().catalog();
    if (!then.table(name).equals(now.table(name)) || !then.view(name).equals(now.view(name))) {
      throw conflict(name, List.of());
    }
  }

  void lockWholeTable(H2Table heap) {
    lockName(heap.table.name());
    lockTable(heap, new Locks.WholeTable(heap.table.id()));
  }

  /**
   * Checks that a wholly locked table's rows and views are as the snapshot has them, and stay so.
   */
  void lockToAlter(H2Table heap) {
    String name = heap.table.name();
    lock(name, List.of(new Locks.Alteration(heap.table.id())));
    Contents latest = store.timeline.latest();
    if (latest.hasChanged(heap, base.contents)
        || !latest.catalog().dependents(name).equals(base.contents.catalog().dependents(name))) {
      throw conflict(name, List.of());
    }
  }

  /** Keeps others from altering a table that a new view reads. */
  void lockForView(StoredTable table) {
    lock(table.name(), List.of(new Locks.ViewOf(table.id())));
    if (base.contents.tables().containsKey(table.id())
        && !store.timeline.latest().tables().containsKey(table.id())) {
      throw conflict(table.name(), List.of());
    }
  }

  /** Keeps others from altering, dropping or truncating the table. */
  void shareTable(H2Table heap) {
    lockTable(heap, new Locks.SomeRows(heap.table.id()));
  }

  private void lockTable(H2Table heap, Locks.Target target) {
    lock(heap.table.name(), List.of(target));
    if (base.contents.holds(heap) && !store.timeline.latest().holds(heap)) {
      throw conflict(heap.table.name(), List.of());
    }
  }

  void lockRows(H2Table heap, List<RowChange> changes) {
    lock(heap.table.name(), changes.stream().map(c -> new Locks.OneRow(heap, c.rowKey())).toList());
    if (changes.stream().anyMatch(c -> draft.overtaken.includes(heap, c.rowKey()))) {
      throw conflict(heap.table.name(), List.of());
    }
  }

  /** Locks some rows' values of a key, and checks that no row but a vacated one has them. */
  void lockKeys(TableState state, UniqueKey key, List<@Nullable Object[]> all, Set<Long> vacated) {
    H2Table heap = state.heap();
    List<@Nullable Object[]> rows = withoutNulls(key, all);
    if (rows.isEmpty()) {
      return;
    }
    lock(heap.table.name(), keysOf(heap, key, rows));
    KeyCheck check = new KeyCheck(store.segments, state, key, rows, vacated);
    check.requireUnique();
    // Loads come first, since a commit publishes its segments before it takes them off that list.
    Optional<Segment> rival = check.findRivalLoad();
    rival.ifPresent(this::lockSegment);
    Contents latest = store.timeline.latest();
    if (rival.isPresent()
        || (latest.hasChanged(heap, base.contents) && check.isTakenIn(latest.state(heap.table)))) {
      throw conflict(heap.table.name(), List.of());
    }
  }

  void lockSegment(Segment segment) {
    lock(segment.heap.table.name(), List.of(new Locks.SegmentKeys(segment)));
  }

  /** For rows that others now find in a segment, whose lock stands for them all. */
  void unlockKeys(H2Table heap, List<@Nullable Object[]> rows) {
    for (UniqueKey key : heap.table.keys()) {
      List<Locks.KeyValue> keys = keysOf(heap, key, rows);
      owner.unlock(keys);
      keys.forEach(taken::remove);
    }
  }

  /** Gives up the locks that this statement took. */
  void unlock() {
    owner.unlock(taken);
  }

  /** The conflict that stopped the statement, however its caller may have wrapped it. */
  Optional<Conflict> conflict() {
    return Optional.ofNullable(conflict);
  }

  private Conflict conflict(String name, List<? extends Locks.Target> awaited) {
    conflict = new Conflict(name, awaited);
    return conflict;
  }

  private void lock(String name, List<? extends Locks.Target> targets) {
    if (!owner.tryLock(targets, canWait, taken)) {
      throw conflict(name, targets);
    }
  }

  private static List<Locks.KeyValue> keysOf(
      H2Table heap, UniqueKey key, List<@Nullable Object[]> rows) {
    return rows.stream()
        .map(row -> new Locks.KeyValue(heap, key, heap.rowType.key(row, key.columns())))
        .toList();
  }

  private static List<@Nullable Object[]> withoutNulls(
      UniqueKey key, List<@Nullable Object[]> rows) {
    List<@Nullable Object[]> whole = new ArrayList<>(rows);
    key.columns().forEach(column -> whole.removeIf(row -> row[column] == null));
    return whole;
  }
}
