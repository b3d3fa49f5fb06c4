package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.storage.Tables.add;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.counters;
import static org.vicinity.storage.Tables.createCounters;
import static org.vicinity.storage.Tables.rows;
import static org.vicinity.storage.Tables.scan;

import com.google.common.collect.Sets;
import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

@Timeout(120)
class ConcurrencyTest {
  private static final int ACCOUNTS = 3000;

  @TempDir Path folder;
  private Store store;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @BeforeEach
  void open() {
    store = Store.open(folder.resolve("db"));
  }

  @AfterEach
  void close() {
    threads.shutdownNow();
    store.close();
  }

  @Test
  void concurrentIncrementsLoseNothingAndNeverFail() throws Exception {
    StoredTable table = createCounters(store, "t", 1);
    Runnable increments =
        () -> {
          Transaction transaction = store.newTransaction();
          for (int i = 0; i < 60; i++) {
            add(transaction, table, 0, 1);
            transaction.commit();
          }
        };
    awaitAll(IntStream.range(0, 6).mapToObj(i -> threads.submit(increments)).toList());
    assertThat(rows(store, "t")).containsExactly(List.of(0, 360));
  }

  @Test
  void readersSeeWholeTransfersWhileWritersCommit() throws Exception {
    StoredTable table = createCounters(store, "t", ACCOUNTS);
    List<Future<?>> writers = new ArrayList<>();
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      writers.add(threads.submit(() -> transfer(table, random)));
    }
    Runnable audits =
        () -> {
          do {
            try (Snapshot snapshot = store.newTransaction().snapshot()) {
              Map<Long, List<Object>> rows = scan(snapshot, table);
              assertThat(rows).hasSize(ACCOUNTS);
              assertThat(rows.values().stream().mapToInt(row -> (int) row.get(1)).sum()).isZero();
              assertThat(
                      scan(snapshot, table, new Condition(0, Comparison.GREATER_OR_EQUAL, 0))
                          .equals(rows))
                  .as("the same rows again, through the index")
                  .isTrue();
            }
          } while (!writers.stream().allMatch(Future::isDone));
        };
    awaitAll(List.of(threads.submit(audits), threads.submit(audits)));
    awaitAll(writers);
    audits.run();
  }

  private void transfer(StoredTable table, Random random) {
    Transaction transaction = store.newTransaction();
    for (int done = 0; done < 100; ) {
      try {
        // Few accounts, so that writers collide, spread over all the pages of a scan.
        add(transaction, table, random.nextInt(10) * ACCOUNTS / 10, 5);
        add(transaction, table, random.nextInt(10) * ACCOUNTS / 10, -5);
        transaction.commit();
        done++;
      } catch (VicinityException e) {
        assertThat(e.state()).isEqualTo(SqlState.WRITE_CONFLICT);
        transaction.rollback();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInsertWaitsForTheLoadThatHoldsItsKey(boolean loadCommits) throws Exception {
    StoredTable table = createCounters(store, "t", 0);
    Transaction load = store.newTransaction();
    load.write(w -> w.insert(table, counters(0, Segment.FULL_WEIGHT)));
    CountDownLatch refused = new CountDownLatch(1);
    Function<Writer, Long> statement =
        writer -> {
          try {
            return writer.insert(table, counters(7, 8));
          } finally {
            refused.countDown();
          }
        };
    Future<Long> insertion = threads.submit(() -> commit(store, statement));
    refused.await();
    if (loadCommits) {
      load.commit();
      assertThatThrownBy(insertion::get)
          .hasRootCauseMessage("Duplicate primary key in table 't': id = 7");
    } else {
      load.rollback();
      assertThat(insertion.get()).isEqualTo(1);
      assertThat(rows(store, "t")).containsExactly(List.of(7, 0));
    }
  }

  @Test
  void aReaderDoesNotWaitForAWriter() {
    StoredTable table = createCounters(store, "t", ACCOUNTS);
    store.database.update(
        h2 -> {
          Sql.execute(h2, "DELETE FROM C" + table.id());
          assertThat(threads.submit(() -> rows(store, "t")))
              .succeedsWithin(Duration.ofMinutes(1))
              .isEqualTo(IntStream.range(0, ACCOUNTS).mapToObj(id -> List.of(id, 0)).toList());
        });
  }

  @Test
  void interruptsDoNotHarmTheFile() throws Exception {
    StoredTable table = createCounters(store, "t", 1);
    Thread writer = Thread.currentThread();
    AtomicBoolean done = new AtomicBoolean();
    Thread interrupter =
        new Thread(
            () -> {
              while (!done.get()) {
                writer.interrupt();
                LockSupport.parkNanos(100_000);
              }
            });
    interrupter.start();
    try {
      Transaction transaction = store.newTransaction();
      for (int i = 0; i < 100; i++) {
        add(transaction, table, 0, 1);
        transaction.commit();
      }
      createCounters(store, "u", 5);
    } finally {
      done.set(true);
      Uninterruptibles.joinUninterruptibly(interrupter);
    }
    Thread.currentThread().interrupt();
    store.close();
    store = Store.open(folder.resolve("db"));
    assertThat(Thread.interrupted()).as("the interrupt is kept for the caller").isTrue();
    assertThat(rows(store, "t")).containsExactly(List.of(0, 100));
    assertThat(rows(store, "u")).hasSize(5);
  }

  private static void awaitAll(List<? extends Future<?>> tasks) throws Exception {
    for (Future<?> task : tasks) {
      task.get();
    }
  }

  /**
   * Each writer has keys of its own, but their rows lie among each other's in the same segments.
   */
  @Test
  void foldsAmidConcurrentWritesAndRollbacksKeepEveryRow() throws Exception {
    StoredTable table = createCounters(store, "t", 0);
    List<Future<Map<Integer, Integer>>> writers =
        IntStream.range(0, 3).mapToObj(seed -> threads.submit(() -> churn(table, seed))).toList();
    Set<List<Object>> expected = new HashSet<>();
    for (var writer : writers) {
      writer.get().forEach((id, n) -> expected.add(List.of(id, n)));
    }
    assertThat(Tables.state(store, table).segments()).hasSizeGreaterThan(3);
    store.close();
    open();
    List<List<Object>> rows = rows(store, "t");
    assertThat(Sets.symmetricDifference(Set.copyOf(rows), expected)).isEmpty();
    assertThat(rows.size()).isEqualTo(expected.size());
  }

  /** Returns the counters that it has committed, by id. */
  private Map<Integer, Integer> churn(StoredTable table, int seed) {
    Random random = new Random(seed);
    Transaction transaction = store.newTransaction();
    Map<Integer, Integer> committed = Map.of();
    for (int round = 0; round < 25; round++) {
      Map<Integer, Integer> own = new HashMap<>(committed);
      int from = seed * 1_000_000 + round * 20_000;
      int to = from + (random.nextInt(12) == 0 ? Segment.FULL_WEIGHT + 5 : random.nextInt(900));
      transaction.write(w -> w.insert(table, counters(from, to)));
      IntStream.range(from, to).forEach(id -> own.put(id, 0));
      Tables.run(
          transaction,
          writer -> {
            List<RowChange> changes = new ArrayList<>();
            scan(writer.snapshot(), table)
                .forEach(
                    (key, old) -> {
                      int id = (int) old.get(0);
                      if (own.containsKey(id) && random.nextInt(20) == 0) {
                        Integer n =
                            own.compute(
                                id, (unused, was) -> random.nextInt(3) == 0 ? null : was + 1);
                        changes.add(
                            new RowChange(
                                key, old.toArray(), n == null ? null : Tables.row(id, n)));
                      }
                    });
            writer.change(table, changes);
          });
      if (random.nextInt(5) == 0) {
        transaction.rollback();
      } else {
        transaction.commit();
        committed = own;
      }
    }
    return committed;
  }
}
