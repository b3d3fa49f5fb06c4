package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.storage.Tables.add;
import static org.vicinity.storage.Tables.assertFails;
import static org.vicinity.storage.Tables.column;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.counters;
import static org.vicinity.storage.Tables.createCounters;
import static org.vicinity.storage.Tables.insert;
import static org.vicinity.storage.Tables.row;
import static org.vicinity.storage.Tables.rows;
import static org.vicinity.storage.Tables.run;
import static org.vicinity.storage.Tables.scan;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A store whose disk fills up, or whose H2 closes itself. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FailureTest {
  @TempDir Path folder;

  private final FaultyDisk disk = new FaultyDisk();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private Path file;
  private Store store;
  private StoredTable table;

  @BeforeEach
  void open() {
    file = Store.fileOf(folder.resolve("db"));
    store = disk.open(file);
    table = createCounters(store, "t", 2);
  }

  @AfterEach
  void close() {
    threads.shutdownNow();
    store.close();
  }

  @Test
  void aFullDiskFailsOnlyWritesAndOnlyWhileItIsFull() throws IOException {
    Transaction other = store.newTransaction();
    add(other, table, 1, 5);
    Snapshot earlier = store.newTransaction().snapshot();
    increment();

    disk.capacity = disk.size() + 50_000;
    var noise = new Random(1).ints(100_000).mapToObj(n -> row(n)).iterator();
    assertFull(
        () ->
            commit(store, w -> Tables.create(w, "large", Tables.integers("n"), List.of(), noise)));
    disk.refusesAll = true;
    assertThat(rows(store, "t")).containsExactly(List.of(0, 1), List.of(1, 0));
    store.requireUsable();
    assertThat(store.database.state()).isEqualTo(H2Database.State.READING);
    assertFull(this::increment);
    store.requireUsable();

    disk.refusesAll = false;
    disk.capacity = Long.MAX_VALUE;
    other.commit();
    assertThat(scan(earlier, table).values()).containsExactly(List.of(0, 0), List.of(1, 0));
    createCounters(store, "large", 3);
    assertThat(afterCrash("t")).containsExactly(List.of(0, 1), List.of(1, 5));
    assertThat(afterCrash("large")).hasSize(3);
  }

  @Test
  void aCommitThatFailsAtAnyWriteIsNeverSeen() throws IOException {
    Random random = new Random(1);
    int acknowledged = 0;
    int failures = 0;
    while (failures < 20) {
      failWrite(1 + random.nextInt(8));
      try {
        while (true) {
          increment();
          acknowledged++;
        }
      } catch (VicinityException e) {
        assertThat(e.state()).isEqualTo(SqlState.IO_ERROR);
        failures++;
      }
      assertThat(afterCrash("t")).startsWith(List.of(0, acknowledged));
      assertThat(rows(store, "t")).startsWith(List.of(0, acknowledged));
    }
    assertThat(acknowledged).isGreaterThan(failures);
  }

  /** H2 saves a large commit in steps, and on recovery would finish one that has got far enough. */
  @Test
  @Tag("slow")
  void aLargeCommitThatFailsAtAnyWriteIsNeverSeen() throws IOException {
    String before = "a".repeat(10_000);
    String after = "b".repeat(10_000);
    List<Column> columns = List.of(column("s", SqlTypeName.VARCHAR));
    var original = Stream.generate(() -> row(before)).limit(1100).iterator();
    StoredTable texts = commit(store, w -> Tables.create(w, "texts", columns, List.of(), original));
    List<RowChange> changes =
        IntStream.range(0, 1100).mapToObj(i -> new RowChange(i, row(before), row(after))).toList();
    int failures = 0;
    while (true) {
      Transaction transaction = store.newTransaction();
      run(transaction, w -> w.change(texts, changes));
      failWrite(failures + 1);
      try {
        transaction.commit();
        break;
      } catch (VicinityException e) {
        failures++;
        assertThat(rows(store, "texts")).hasSize(1100).containsOnly(List.of(before));
      }
    }
    assertThat(failures).isGreaterThan(2);
    assertThat(afterCrash("texts")).hasSize(1100).containsOnly(List.of(after));
  }

  @Test
  void aFailedCommitThatCannotBeUndoneAtOnceSaysSoAndIsUndoneLater() throws IOException {
    disk.faultLasts = true;
    disk.writesUntilFault.set(1);
    assertThatThrownBy(this::increment).hasMessageContaining("may yet take effect");
    assertThat(rows(store, "t")).startsWith(List.of(0, 0));
    disk.refusesAll = false;
    increment();
    assertThat(afterCrash("t")).startsWith(List.of(0, 1));
  }

  @Test
  void readersGoOnWhileWritesFail() throws Exception {
    createCounters(store, "wide", 3000);
    AtomicBoolean done = new AtomicBoolean();
    Runnable reader =
        () -> {
          while (!done.get()) {
            assertThat(rows(store, "wide")).hasSize(3000);
          }
        };
    List<Future<?>> readers = List.of(threads.submit(reader), threads.submit(reader));
    try {
      for (int i = 0; i < 15; i++) {
        increment();
        disk.writesUntilFault.set(1);
        assertFull(this::increment);
      }
    } finally {
      done.set(true);
    }
    for (Future<?> each : readers) {
      each.get();
    }
    assertThat(rows(store, "t")).startsWith(List.of(0, 15));
  }

  @Test
  void aFoldThatFailsAtAnyWriteLeavesNothing() throws IOException {
    StoredTable large = createCounters(store, "large", 2 * TableCommit.FOLD_WEIGHT);
    int failures = 0;
    while (true) {
      Transaction transaction = store.newTransaction();
      transaction.write(w -> w.insert(large, counters(-TableCommit.FOLD_WEIGHT, 0)));
      failWrite(failures + 1);
      try {
        transaction.commit();
        break;
      } catch (VicinityException e) {
        failures++;
        assertThat(afterCrash("large")).hasSize(2 * TableCommit.FOLD_WEIGHT);
      }
    }
    assertThat(failures).isGreaterThan(1);
    assertThat(afterCrash("large")).hasSize(3 * TableCommit.FOLD_WEIGHT);
  }

  @Test
  void aCrashedFileOpensOnAFullDisk() throws IOException {
    store.newTransaction().write(w -> w.insert(table, counters(2, 2 + Segment.FULL_WEIGHT)));
    Path crashed = Files.copy(file, folder.resolve("crashed.mv.db"));
    byte[] bytes = Files.readAllBytes(crashed);
    FaultyDisk full = new FaultyDisk();
    full.refusesAll = true;
    try (Store reopened = full.open(crashed)) {
      assertThat(rows(reopened, "t")).hasSize(2);
      assertThat(Tables.version(reopened.newTransaction(), table).rowCount()).isEqualTo(2);
      assertThat(Files.readAllBytes(crashed)).isEqualTo(bytes);

      full.refusesAll = false;
      Transaction transaction = reopened.newTransaction();
      insert(transaction, table, 7, 7);
      transaction.commit();
      assertThat(rows(reopened, "t")).containsExactly(List.of(0, 0), List.of(1, 0), List.of(7, 7));
      assertThat(Tables.segmentsInH2(reopened, table)).isZero();
    }
  }

  @Test
  void aFileThatCouldNotBeCreatedCanBeCreatedLater() {
    FaultyDisk full = new FaultyDisk();
    full.capacity = 5000;
    assertThatThrownBy(() -> full.open(folder.resolve("new")))
        .hasMessageEndingWith(FaultyDisk.FULL);
    try (Store created = Store.open(folder.resolve("new"))) {
      createCounters(created, "t", 1);
      assertThat(rows(created, "t")).hasSize(1);
    }
  }

  @Test
  void runningOutOfMemoryInH2FailsNoWriteThatFitsLater() throws IOException {
    AtomicInteger attempts = new AtomicInteger();
    store.database.update(
        h2 -> {
          appendRow(h2);
          if (attempts.incrementAndGet() == 1) {
            throw new OutOfMemoryError();
          }
        });
    assertThat(afterCrash("t")).containsExactly(List.of(0, 0), List.of(1, 0), List.of(2, 2));
  }

  @Test
  void aFileIsOpenedAgainAfterH2HasClosedItself() throws IOException {
    Transaction transaction = store.newTransaction();
    transaction.write(w -> w.insert(table, counters(2, 2 + Segment.FULL_WEIGHT)));
    closeH2(store);
    assertThat(store.database.state()).isEqualTo(H2Database.State.FAILED);
    assertThat(rows(transaction, "t")).hasSize(2 + Segment.FULL_WEIGHT);
    closeH2(store);
    transaction.commit();
    assertThat(afterCrash("t")).hasSize(2 + Segment.FULL_WEIGHT);
  }

  @Test
  void aCommitUnderWhichH2ClosesItselfIsMadeOnce() throws IOException {
    AtomicInteger attempts = new AtomicInteger();
    store.database.update(
        h2 -> {
          appendRow(h2);
          if (attempts.incrementAndGet() == 1) {
            H2Instance.engineOf(h2).shutdownImmediately();
          }
        });
    assertThat(afterCrash("t")).containsExactly(List.of(0, 0), List.of(1, 0), List.of(2, 2));
  }

  @Test
  void aDatabaseInMemorySaysThatItIsLost() {
    try (Store memory = Store.inMemory()) {
      closeH2(memory);
      assertThat(memory.isLost()).isTrue();
      assertFails(
          memory::requireUsable,
          SqlState.CONNECTION_LOST,
          "The in-memory database ran out of memory, and its tables are lost. Connect again for an empty one; a database file survives this");
    }
  }

  @Test
  void closingDoesNotWaitForEverForAWrite() throws Exception {
    CountDownLatch writing = new CountDownLatch(1);
    CountDownLatch reopened = new CountDownLatch(1);
    H2Database closing = store.database;
    Future<?> stuck =
        threads.submit(
            () ->
                closing.update(
                    h2 -> {
                      Sql.execute(h2, "DELETE FROM D" + table.id());
                      writing.countDown();
                      Uninterruptibles.awaitUninterruptibly(reopened);
                    }));
    writing.await();
    store.close(Duration.ofMillis(50));
    store = Store.open(file);
    increment();
    reopened.countDown();
    assertThatThrownBy(stuck::get).hasMessageEndingWith("The database has been closed");
    assertThat(afterCrash("t")).containsExactly(List.of(0, 1), List.of(1, 0));
  }

  /** Adds one more row each time that it takes effect. */
  private void appendRow(Connection h2) throws SQLException {
    Directory directory = new Directory(Tables.state(store, table).heap());
    int count = directory.read(h2).loose().size().rows();
    directory.putRow(h2, count, row(count, count));
    directory.putTotals(h2, count + 1, count + 1);
  }

  /** H2 is started first, if it has failed, so that its start does not use the fault up. */
  private void failWrite(int number) {
    store.requireUsable();
    store.committer.tidy();
    disk.writesUntilFault.set(number);
  }

  private void increment() {
    Transaction transaction = store.newTransaction();
    add(transaction, table, 0, 1);
    transaction.commit();
  }

  /** What H2 does when memory runs out in one of its threads. */
  private static void closeH2(Store store) {
    store.database.read(H2Instance::engineOf).shutdownImmediately();
  }

  /** The rows that the next process would find if this one were killed now. */
  private List<List<Object>> afterCrash(String name) throws IOException {
    Path copy = Files.write(folder.resolve("copy.mv.db"), Files.readAllBytes(file));
    try (Store recovered = Store.open(copy)) {
      return rows(recovered, name);
    }
  }

  private void assertFull(Runnable write) {
    assertFails(
        write,
        SqlState.IO_ERROR,
        "Database '" + file + "' cannot be read or written: " + FaultyDisk.FULL);
  }
}
