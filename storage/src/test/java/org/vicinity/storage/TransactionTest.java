package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.storage.Tables.add;
import static org.vicinity.storage.Tables.assertFails;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.counters;
import static org.vicinity.storage.Tables.createCounters;
import static org.vicinity.storage.Tables.insert;
import static org.vicinity.storage.Tables.integers;
import static org.vicinity.storage.Tables.row;
import static org.vicinity.storage.Tables.rows;
import static org.vicinity.storage.Tables.run;
import static org.vicinity.storage.Tables.scan;
import static org.vicinity.storage.Tables.version;

import com.google.common.collect.Iterators;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;

class TransactionTest {
  private static final int BULK = 2 * Segment.FULL_WEIGHT + 5;
  private static final String STILL_OPEN =
      "This write to 't' conflicts with another transaction that is still open; try again when that has ended";
  private static final String OVERTAKEN =
      "This write to 't' conflicts with one that was committed after this transaction began writing; roll back and try again";

  private final Store store = Store.inMemory();
  private final StoredTable table = createCounters(store, "t", 3);
  private final Transaction one = store.newTransaction(Duration.ofMillis(20));
  private final Transaction two = store.newTransaction(Duration.ofMillis(20));

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void definitionsAreTransactionalAndShareOneNamespace() {
    Catalog original = one.catalog();
    insert(one, table, 3, 0);
    one.commit();
    assertThat(two.catalog()).isSameAs(original);

    StoredView view = new StoredView("V", "SELECT 1", List.of("a"), Set.of("t"));
    run(one, w -> w.createView(view));
    run(two, w -> w.dropTable(table));
    assertThat(two.catalog().view("v")).isEmpty();
    assertFails(
        () -> one.write(w -> Tables.create(w, "v", integers("a"), List.of(), counters(0, 0))),
        SqlState.ALREADY_EXISTS,
        "View 'v' already exists");
    two.commit();
    one.commit();
    assertThat(two.catalog().views()).containsExactly(view);
    assertThat(two.catalog().tables()).isEmpty();

    run(one, w -> w.dropView(view));
    one.rollback();
    assertThat(one.catalog().view("v")).contains(view);
    assertFails(
        () -> insert(one, table, 9, 9), SqlState.UNKNOWN_TABLE, "Table 't' has been dropped");
  }

  @Test
  void aStatementReadsTheTableThatItExtendsOrReplaces() {
    one.write(w -> w.insert(table, counters(3, BULK)));
    one.write(w -> w.insert(table, shifted(w.snapshot(), BULK)));
    one.write(
        w -> {
          w.dropTable(table);
          return Tables.create(w, "t", table.columns(), List.of(), shifted(w.snapshot(), 1));
        });
    assertThat(rows(two, "t")).hasSize(3);
    one.commit();
    assertThat(rows(two, "t"))
        .isEqualTo(IntStream.rangeClosed(1, 2 * BULK).mapToObj(i -> List.of(i, 0)).toList());
    assertThat(heapsInH2()).isEqualTo(1);
  }

  private Iterator<Object[]> shifted(Snapshot snapshot, int by) {
    Batches batches = snapshot.scan(table, List.of(0), List.of()).read(Footprint::ofBatch);
    return Stream.generate(batches::next)
        .takeWhile(Objects::nonNull)
        .flatMap(
            batch ->
                IntStream.range(0, batch.size()).mapToObj(i -> row((int) batch.row(i)[0] + by, 0)))
        .iterator();
  }

  @Test
  void aTruncatedTableIsKeptWhileASnapshotNeedsIt() {
    Snapshot old = two.snapshot();
    run(one, w -> w.truncate(table));
    insert(one, table, 0, 7);
    one.commit();
    assertThat(scan(old, table)).hasSize(3);
    assertThat(old.version(table).changesTo(version(one, table))).isEmpty();
    assertThat(old.catalog()).isSameAs(one.catalog());
    assertThat(heapsInH2()).isEqualTo(2);

    Parts cursor = old.scan(table, List.of(0), List.of());
    old.close();
    assertFails(cursor::next, SqlState.BAD_TRANSACTION_STATE, "The result has been closed");
    add(one, table, 0, 1);
    one.commit();
    assertThat(rows(two, "t")).containsExactly(List.of(0, 8));
    assertThat(heapsInH2()).isEqualTo(1);
  }

  @Test
  void aFailedLoadLeavesNothingAndItsExceptionPassesThrough() {
    RuntimeException failure = new ArithmeticException();
    Supplier<Iterator<Object[]>> failing =
        () ->
            Iterators.concat(
                counters(3, BULK),
                Stream.<Object[]>generate(
                        () -> {
                          throw failure;
                        })
                    .iterator());
    assertThatThrownBy(() -> one.write(w -> w.insert(table, failing.get()))).isSameAs(failure);
    assertThatThrownBy(
            () -> one.write(w -> Tables.create(w, "u", table.columns(), List.of(), failing.get())))
        .isSameAs(failure);
    assertThat(one.hasWrites()).isFalse();
    assertThat(heapsInH2()).isEqualTo(1);
    assertThat(rows(one, "t")).hasSize(3);
    assertThat(Tables.segmentsInH2(store, table)).isZero();
  }

  @Test
  void rowsMayTakeOverEachOthersKeys() {
    run(
        one,
        w -> {
          List<RowChange> changes = new ArrayList<>();
          scan(w.snapshot(), table)
              .forEach(
                  (key, old) ->
                      changes.add(new RowChange(key, old.toArray(), row((int) old.get(0) + 1, 0))));
          w.change(table, changes);
        });
    insert(one, table, 0, 0);
    one.commit();
    assertThat(rows(two, "t")).map(row -> row.get(0)).containsExactly(1, 2, 3, 0);
  }

  @Test
  void conflictingWritesFailAndLeaveTheTransactionAlive() {
    add(one, table, 0, 1);
    insert(one, table, 5, 0);
    assertFails(() -> add(two, table, 0, 10), SqlState.WRITE_CONFLICT, STILL_OPEN);
    assertFails(() -> insert(two, table, 5, 0), SqlState.WRITE_CONFLICT, STILL_OPEN);
    assertFails(() -> run(two, w -> w.dropTable(table)), SqlState.WRITE_CONFLICT, STILL_OPEN);
    add(two, table, 1, 10);
    one.commit();
    assertFails(() -> add(two, table, 0, 10), SqlState.WRITE_CONFLICT, OVERTAKEN);
    assertFails(() -> insert(two, table, 5, 0), SqlState.WRITE_CONFLICT, OVERTAKEN);
    two.commit();
    assertThat(rows(one, "t"))
        .containsExactly(List.of(0, 1), List.of(1, 10), List.of(2, 0), List.of(5, 0));
  }

  @Test
  void aWriteToATableThatWasTruncatedMeanwhileConflicts() {
    one.write(w -> Tables.create(w, "u", table.columns(), List.of(), counters(0, 1)));
    run(two, w -> w.truncate(table));
    two.commit();
    assertFails(() -> insert(one, table, 9, 0), SqlState.WRITE_CONFLICT, OVERTAKEN);
  }

  @Test
  void versionsFollowCommits() {
    TableVersion original = version(one, table);
    add(one, table, 0, 1);
    add(two, table, 1, 1);
    TableVersion ofOne = version(one, table);
    TableVersion ofTwo = version(two, table);
    assertThat(ofOne.isCommitted()).isFalse();
    one.commit();
    assertThat(version(one, table)).isSameAs(ofOne).matches(TableVersion::isCommitted);
    two.commit();
    assertThat(ofTwo.isCommitted()).isFalse();
    assertThat(original.changesTo(version(two, table)).orElseThrow())
        .map(change -> List.of(change.after()))
        .containsExactly(List.of(0, 1), List.of(1, 1));
  }

  @Test
  void historyIsBounded() {
    TableVersion.History history = new TableVersion.History();
    List<RowChange> batch =
        Collections.nCopies(TableVersion.HISTORY_ROWS / 2, new RowChange(0, row(), row()));
    List<TableVersion> versions = new ArrayList<>(List.of(new TableVersion(1)));
    for (int i = 0; i < 3; i++) {
      versions.add(versions.get(i).after(batch));
      history.commit(versions.get(i + 1));
    }
    TableVersion latest = versions.get(3);
    assertThat(versions.get(1).changesTo(latest).map(List::size))
        .contains(TableVersion.HISTORY_ROWS);
    assertThat(versions.get(0).changesTo(latest)).isEmpty();
    assertThat(latest.changesTo(latest.after(batch).after(batch).after(batch))).isEmpty();
  }

  @Test
  void allHistoriesTogetherAreBoundedInBytes() {
    Object[] megabyte = row("x".repeat(1 << 20));
    int count = (int) (TableVersion.HISTORY_BYTES * 0.6 / (1 << 20));
    List<RowChange> large = Collections.nCopies(count, new RowChange(0, null, megabyte));
    List<TableVersion.History> histories = new ArrayList<>();
    List<TableVersion> latest = new ArrayList<>();
    TableVersion empty = new TableVersion(0);
    for (List<RowChange> changes : List.of(large, large, large.subList(0, 1))) {
      latest.add(empty.after(changes));
      histories.add(new TableVersion.History());
      histories.get(histories.size() - 1).commit(latest.get(latest.size() - 1));
      TableVersion.History.trim(histories);
    }
    assertThat(latest)
        .map(version -> empty.changesTo(version).isPresent())
        .containsExactly(false, true, true);
  }

  @Test
  void aBatchIsBoundedInBytesWhenRowsGrowSuddenly() {
    String megabyte = "x".repeat(1 << 20);
    var texts =
        IntStream.range(0, 9000).mapToObj(i -> row(i >= 6000 && i < 6100 ? megabyte : "" + i));
    List<Column> columns = List.of(Tables.column("s", SqlTypeName.VARCHAR));
    StoredTable mixed =
        commit(store, w -> Tables.create(w, "m", columns, List.of(), texts.iterator()));
    Batches scan = one.snapshot().scan(mixed, List.of(0, 1), List.of()).read(Footprint::ofBatch);
    List<Object> keys = new ArrayList<>();
    for (Batch batch = scan.next(); batch != null; batch = scan.next()) {
      List<Object[]> page = IntStream.range(0, batch.size()).mapToObj(batch::row).toList();
      assertThat(page.stream().filter(row -> megabyte.equals(row[0])).count())
          .isLessThanOrEqualTo(32);
      page.forEach(row -> keys.add(row[1]));
    }
    assertThat(keys).isEqualTo(LongStream.range(0, 9000).boxed().toList());
  }

  @Test
  void manySmallInsertsDoNotPileUpInMemory() {
    for (int id = 3; id < BULK; id++) {
      insert(one, table, id, 0);
    }
    assertThat(Tables.segmentsInH2(store, table)).isEqualTo(2);
    assertFails(() -> insert(two, table, 77, 0), SqlState.WRITE_CONFLICT, STILL_OPEN);
    one.commit();
    assertThat(rows(two, "t"))
        .isEqualTo(IntStream.range(0, BULK).mapToObj(i -> List.of(i, 0)).toList());
  }

  @Test
  void equalValuesAreLookedUpInsideATransaction() {
    StoredTable edges =
        commit(
            store,
            w -> Tables.create(w, "edges", integers("src", "dst"), List.of(), counters(0, BULK)));
    one.write(w -> w.insert(edges, counters(0, 100)));
    Condition dst = new Condition(1, Comparison.EQUAL, 0);
    try (Snapshot snapshot = one.snapshot()) {
      assertThat(scan(snapshot, edges, new Condition(0, Comparison.EQUAL, 7), dst).values())
          .containsExactly(List.of(7, 0), List.of(7, 0));
      assertThat(List.copyOf(scan(snapshot, edges, dst).keySet())).hasSize(BULK + 100).isSorted();
    }
  }

  @Test
  void looseRowsAreFoldedAndTheirOldSegmentsGoWithTheirLastReader() {
    insert(one, table, 3, 0);
    one.commit();
    assertThat(Tables.state(store, table).segments()).isEmpty();
    Snapshot old = null;
    for (int id = 4; id < 3 * TableCommit.FOLD_WEIGHT; id++) {
      old = id == 2 * TableCommit.FOLD_WEIGHT - 9 ? two.snapshot() : old;
      insert(one, table, id, 0);
      one.commit();
      assertThat(Tables.state(store, table).loose().size().rows())
          .isLessThan(TableCommit.FOLD_WEIGHT);
    }
    assertThat(Tables.state(store, table).segments()).hasSize(1);
    assertThat(scan(old, table)).hasSize(2 * TableCommit.FOLD_WEIGHT - 9);
    old.close();
    add(one, table, 0, 1);
    one.commit();
    assertThat(Tables.segmentsInH2(store, table)).isEqualTo(1);
  }

  @Test
  void idleTablesLeaveRoomForAnotherTablesLooseRows() {
    List<Column> columns = List.of(Tables.column("text", SqlTypeName.VARCHAR));
    Object[] row = {"x".repeat(1800)};
    // More than the room for loose rows, in ever smaller pieces that would fill it to the brim.
    List<Integer> sizes =
        IntStream.range(0, 30).mapToObj(i -> Math.max(1, 1000 >> Math.max(0, i - 16))).toList();
    for (int i = 0; i < sizes.size(); i++) {
      String name = "idle" + i;
      Iterator<Object[]> rows = Collections.nCopies(sizes.get(i), row).iterator();
      Tables.commit(store, w -> Tables.create(w, name, columns, List.of(), rows));
    }
    for (int id = 3; id < 100; id++) {
      insert(one, table, id, 0);
      one.commit();
    }
    assertThat(Tables.state(store, table).segments()).isEmpty();
    for (int i = 0; i < sizes.size(); i++) {
      assertThat(rows(one, "idle" + i)).isEqualTo(Collections.nCopies(sizes.get(i), List.of(row)));
    }
  }

  @Test
  void aFoldLeavesRoomForOthersUncommittedRows() {
    insert(two, table, -1, 0);
    two.write(w -> w.insert(table, counters(100_000, 100_000 + BULK)));
    one.write(w -> w.insert(table, counters(3, 2000)));
    add(one, table, 0, 1);
    one.commit();
    two.commit();
    assertThat(rows(one, "t"))
        .map(row -> row.get(0))
        .isEqualTo(
            Stream.of(
                    IntStream.of(0, 1, 2, -1),
                    IntStream.range(100_000, 100_000 + BULK),
                    IntStream.range(3, 2000))
                .flatMap(IntStream::boxed)
                .toList());
  }

  @Test
  void aRowThatIsUpdatedOftenKeepsFewOldValues() {
    for (int i = 0; i < 5000; i++) {
      add(one, table, 0, 1);
      one.commit();
    }
    assertThat(Tables.state(store, table).loose().size().loggedBytes()).isLessThan(300_000);
    assertThat(rows(one, "t")).startsWith(List.of(0, 5000));
  }

  @Test
  void aScanSkipsTheSegmentsThatCannotMatch() {
    one.write(w -> w.insert(table, counters(3, 5 * Segment.FULL_WEIGHT)));
    add(one, table, 5, 1);
    one.commit();
    try (Snapshot snapshot = one.snapshot()) {
      assertThat(scan(snapshot, table, new Condition(0, Comparison.GREATER, 45_000)).size())
          .isBetween(4999, Segment.FULL_WEIGHT + 4);
      List<Condition> ids =
          Stream.of(1, 5, 20_000, 77_777)
              .map(id -> new Condition(0, Comparison.EQUAL, id))
              .toList();
      assertThat(scan(snapshot, table, List.of(new AnyOf(ids))).values())
          .containsExactly(List.of(1, 0), List.of(5, 1), List.of(20_000, 0));
    }
  }

  private long heapsInH2() {
    return countInH2(
        "INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = 'PUBLIC' AND TABLE_NAME LIKE 'D%'");
  }

  private long countInH2(String from) {
    return store
        .database
        .read(h2 -> Sql.query(h2, r -> r.getLong(1), "SELECT COUNT(*) FROM " + from))
        .get(0);
  }
}
