package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.storage.Tables.column;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.holds;
import static org.vicinity.storage.Tables.integers;
import static org.vicinity.storage.Tables.row;
import static org.vicinity.storage.Tables.run;
import static org.vicinity.storage.Tables.scan;

import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Interleaves random statements of several transactions on one table, and compares every result,
 * snapshot and version with a model that copies the whole table for each.
 */
class ModelTest {
  private static final int IDS = 700;

  /** So heavy that four rows fill a segment, which brings every bulk path into play. */
  private static final String HEAVY = "x".repeat(2048 * Segment.FULL_WEIGHT / 4);

  /** A row of the model. Its identity is its {@code serial}, which an update keeps. */
  private record Item(int serial, int id, int group, boolean heavy) {
    Object[] values() {
      return row(id, group, serial, heavy ? HEAVY : "");
    }
  }

  private static final class Session {
    Transaction transaction;

    /** The ids that it has written, and those that others have committed since its first write. */
    final Set<Integer> written = new HashSet<>();

    final Set<Integer> overtaken = new HashSet<>();

    /** By serial. Both null until the first write. */
    Map<Integer, Item> base;

    Map<Integer, Item> items;

    void end() {
      items = null;
      written.clear();
      overtaken.clear();
    }
  }

  private record Held(Snapshot snapshot, Map<Integer, Item> items) {}

  private final List<Session> sessions = new ArrayList<>();
  private final List<Held> held = new ArrayList<>();
  private Map<Integer, Item> committed = new HashMap<>();
  private Random random;
  private StoredTable table;
  private int serials;
  private int conflicts;
  private int duplicates;
  private int replays;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void storeAgreesWithModel(int seed) {
    random = new Random(seed);
    try (Store store = Store.inMemory()) {
      List<Column> columns = new ArrayList<>(integers("id", "group", "serial"));
      columns.add(column("padding", SqlTypeName.VARCHAR));
      for (int id = 0; id < IDS; id += 1 + random.nextInt(20) / 17) {
        committed.put(serials, new Item(serials++, id, id % 50, false));
      }
      table =
          commit(
              store, w -> Tables.create(w, "t", columns, List.of(0), valuesOf(committed.values())));
      for (int i = 0; i < 3; i++) {
        sessions.add(new Session());
        sessions.get(i).transaction = store.newTransaction(Duration.ZERO);
      }
      for (int step = 0; step < 400; step++) {
        Session session = sessions.get(random.nextInt(sessions.size()));
        act(session);
        check(session);
      }
    }
    assertThat(List.of(conflicts, duplicates, replays)).allMatch(count -> count > 0);
  }

  private void act(Session session) {
    int choice = random.nextInt(100);
    if (choice < 14) {
      session.transaction.commit();
      if (session.items != null) {
        committed = new HashMap<>(committed);
        committed
            .values()
            .removeAll(Catalog.missing(session.base.values(), session.items.values()));
        Catalog.missing(session.items.values(), session.base.values())
            .forEach(i -> committed.put(i.serial, i));
        assertThat(hasDuplicate(committed)).isFalse();
        sessions.stream()
            .filter(s -> s.items != null)
            .forEach(s -> s.overtaken.addAll(session.written));
      }
      session.end();
    } else if (choice < 18) {
      session.transaction.rollback();
      session.end();
    } else {
      write(session, choice < 60 ? this::insertSome : this::changeSome);
    }
  }

  /** Changes the model's rows, and returns the statement that does the same. */
  private interface Edit {
    Consumer<Writer> apply(Map<Integer, Item> items);
  }

  private void write(Session session, Edit edit) {
    Map<Integer, Item> before = view(session);
    Map<Integer, Item> after = new HashMap<>(before);
    Consumer<Writer> statement = edit.apply(after);
    boolean failsLate = random.nextInt(12) == 0;
    try {
      run(
          session.transaction,
          writer -> {
            statement.accept(writer);
            if (failsLate) {
              throw new VicinityException(SqlState.CANCELLED, "cancelled");
            }
          });
    } catch (VicinityException e) {
      switch (e.state()) {
        case CANCELLED -> assertThat(failsLate).isTrue();
        case DUPLICATE_KEY -> {
          duplicates++;
          assertThat(hasDuplicate(after)).isTrue();
        }
        case WRITE_CONFLICT -> {
          conflicts++;
          assertThat(Sets.intersection(idsChanged(before, after), contested(session))).isNotEmpty();
        }
        default -> throw e;
      }
      return;
    }
    assertThat(hasDuplicate(after)).isFalse();
    if (!after.equals(before)) {
      session.base = session.items == null ? committed : session.base;
      session.items = after;
      session.written.addAll(idsChanged(before, after));
    }
    assertThat(session.transaction.hasWrites()).isEqualTo(session.items != null);
  }

  private Consumer<Writer> insertSome(Map<Integer, Item> items) {
    boolean heavy = random.nextInt(3) == 0;
    List<Item> added = new ArrayList<>();
    for (int count = 1 + random.nextInt(random.nextInt(4) == 0 ? 9 : 2); count > 0; count--) {
      // Mostly ids just above those of the committed rows, over which transactions collide.
      int id =
          random.nextInt(15) == 0
              ? random.nextInt(IDS)
              : IDS + serials + random.nextInt(30) / 26 * 3;
      added.add(new Item(serials++, id, random.nextInt(50), heavy));
    }
    added.forEach(item -> items.put(item.serial, item));
    return writer -> assertThat(writer.insert(table, valuesOf(added))).isEqualTo(added.size());
  }

  private Consumer<Writer> changeSome(Map<Integer, Item> items) {
    int group = random.nextInt(50);
    int shift = random.nextInt(4) == 0 ? 50 : 0;
    Map<Integer, Item> changed = new HashMap<>();
    for (Item item : items.values()) {
      if (item.group == group && random.nextInt(3) == 0) {
        Item moved = new Item(item.serial, item.id + shift, (group + 1) % 50, item.heavy);
        changed.put(item.serial, random.nextInt(4) == 0 ? null : moved);
      }
    }
    changed.forEach((serial, item) -> items.compute(serial, (key, old) -> item));
    return writer -> {
      List<RowChange> changes = new ArrayList<>();
      scan(writer.snapshot(), table, new Condition(1, Comparison.EQUAL, group))
          .forEach(
              (key, old) -> {
                if (changed.containsKey(old.get(2))) {
                  Item item = changed.get(old.get(2));
                  changes.add(
                      new RowChange(key, old.toArray(), item == null ? null : item.values()));
                }
              });
      writer.change(table, changes);
    };
  }

  /** Takes a snapshot, and checks it and an older one. */
  private void check(Session session) {
    Held now = new Held(session.transaction.snapshot(), view(session));
    held.add(now);
    Held old = held.get(random.nextInt(held.size()));
    Map<Long, List<Object>> nowRows = check(now);
    Map<Long, List<Object>> replayed = check(old);
    Optional<List<RowChange>> changes =
        old.snapshot.version(table).changesTo(now.snapshot.version(table));
    if (changes.isPresent()) {
      for (RowChange change : changes.get()) {
        assertThat(replayed.get(change.rowKey())).isEqualTo(asList(change.before()));
        replayed.compute(change.rowKey(), (key, row) -> asList(change.after()));
        replays++;
      }
      assertThat(replayed.equals(nowRows)).as("replayed history").isTrue();
    }
    while (held.size() > random.nextInt(30)) {
      held.remove(random.nextInt(held.size())).snapshot.close();
    }
  }

  private Map<Long, List<Object>> check(Held state) {
    Map<Long, List<Object>> rows = scan(state.snapshot, table);
    assertThat(List.copyOf(rows.keySet())).isSorted();
    assertThat(state.snapshot.version(table).rowCount()).isEqualTo(state.items.size());
    Set<Item> found = rows.values().stream().map(ModelTest::toItem).collect(Collectors.toSet());
    assertThat(Sets.symmetricDifference(found, Set.copyOf(state.items.values()))).isEmpty();
    assertThat(rows.size()).isEqualTo(found.size());

    int column = random.nextInt(2);
    int bound = random.nextInt(column == 0 ? IDS + serials : 50);
    Comparison comparison =
        random.nextBoolean()
            ? Comparison.EQUAL
            : List.of(Comparison.values()).get(random.nextInt(5));
    Predicate<Item> matches =
        item -> holds(comparison, Integer.compare(column == 0 ? item.id : item.group, bound));
    assertThat(
            scan(state.snapshot, table, new Condition(column, comparison, bound)).values().stream()
                .map(ModelTest::toItem)
                .filter(matches)
                .toList())
        .isEqualTo(rows.values().stream().map(ModelTest::toItem).filter(matches).toList());
    return rows;
  }

  /** The ids whose writing may rightly be refused. */
  private Set<Integer> contested(Session session) {
    Set<Integer> ids = new HashSet<>(session.overtaken);
    sessions.stream().filter(s -> s != session).forEach(other -> ids.addAll(other.written));
    return ids;
  }

  private Map<Integer, Item> view(Session session) {
    return session.items == null ? committed : session.items;
  }

  private static Set<Integer> idsChanged(Map<Integer, Item> before, Map<Integer, Item> after) {
    return Sets.symmetricDifference(Set.copyOf(before.values()), Set.copyOf(after.values()))
        .stream()
        .map(Item::id)
        .collect(Collectors.toSet());
  }

  private static boolean hasDuplicate(Map<Integer, Item> items) {
    return items.values().stream().map(Item::id).distinct().count() < items.size();
  }

  private static Iterator<Object[]> valuesOf(Collection<Item> items) {
    return items.stream().map(Item::values).iterator();
  }

  private static Item toItem(List<Object> row) {
    return new Item((int) row.get(2), (int) row.get(0), (int) row.get(1), !row.get(3).equals(""));
  }

  private static List<Object> asList(Object[] row) {
    return row == null ? null : Arrays.asList(row);
  }
}
