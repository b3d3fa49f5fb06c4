package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.TimeLimitException;
import org.vicinity.udf.SqlState;

class TransactionsTest {
  private static final String REACHED = "SELECT node FROM KNN_CT(TABLE e, 1, 99)";

  private final String location = TestDatabase.sharedLocation();
  private final TestDatabase writer =
      connect()
          .run(
              "CREATE TABLE e (src INT, dst INT, PRIMARY KEY (src, dst))",
              "INSERT INTO e VALUES (1, 2)");
  private final TestDatabase reader = connect();

  private TestDatabase connect() {
    return new TestDatabase(location, SessionOptions.DEFAULT);
  }

  @AfterEach
  void close() {
    writer.close();
    reader.close();
  }

  @Test
  void aTransactionSeesItsOwnWritesAndOthersDoNot() {
    writer.run("BEGIN", "INSERT INTO e VALUES (2, 3)");
    for (int turn = 0; turn < 2; turn++) {
      assertThat(writer.lines(REACHED)).containsExactly("1", "2", "3");
      assertThat(reader.lines(REACHED)).containsExactly("1", "2");
    }
    writer.run("COMMIT");
    assertThat(reader.lines(REACHED)).containsExactly("1", "2", "3");
    assertThat(reader.value("SELECT builds FROM SYS.INDEXES")).isEqualTo(1L);
  }

  @Test
  void aRollbackLeavesNoTrace() {
    writer.run(
        "BEGIN",
        "DELETE FROM e",
        "INSERT INTO e VALUES (1, 5), (5, 6)",
        "CREATE TABLE made AS " + REACHED,
        "ROLLBACK");
    assertThat(writer.lines("SELECT rows, builds FROM SYS.INDEXES")).containsExactly("1 1");
    assertThat(writer.lines(REACHED)).containsExactly("1", "2");
    assertThat(writer.failure("SELECT * FROM made").state()).isEqualTo(SqlState.UNKNOWN_TABLE);
  }

  @Test
  void aFailedStatementLeavesNoTraceAndItsTransactionGoesOn() {
    writer.session().setAutoCommit(false);
    writer.run("INSERT INTO e VALUES (2, 3)", REACHED);
    assertThat(writer.failure("INSERT INTO e VALUES (3, 4), (1, 2)").state())
        .isEqualTo(SqlState.DUPLICATE_KEY);
    assertThat(writer.lines(REACHED)).containsExactly("1", "2", "3");
    writer.session().setAutoCommit(true);
    assertThat(reader.lines(REACHED)).containsExactly("1", "2", "3");
  }

  @Test
  void aBatchUnderAutoCommitIsAllOrNothing() {
    for (String sql : List.of("INSERT INTO e VALUES (?, ?)", "INSERT INTO e VALUES (?, ? + 0)")) {
      assertThatThrownBy(() -> writer.insertAll(sql, List.of(List.of(2, 3), List.of(1, 2))))
          .hasMessageContaining("Duplicate");
      assertThat(reader.lines(REACHED)).containsExactly("1", "2");
    }
  }

  @Test
  void aTimeLimitEndsTheWaitForAnotherTransaction() {
    String update = "UPDATE e SET dst = dst + 1";
    writer.run("BEGIN", update);
    Control control = new Control(Duration.ofMillis(300), (task, done, total) -> {});
    assertThatThrownBy(() -> reader.session().execute(update, List.of(), control))
        .isInstanceOf(TimeLimitException.class);
    writer.run("COMMIT");
    assertThat(reader.run(update).lines("SELECT * FROM e")).containsExactly("1 4");
  }

  @Test
  void sessionsShareNoRecursiveQuerysWorkingTable() {
    String sql =
        """
        SELECT COUNT(*) FROM NEAREST_POINTS((
          WITH RECURSIVE r (n) AS (SELECT CAST(? AS INT) UNION ALL SELECT n + 1 FROM r WHERE n < 500)
          SELECT n AS x, 0 AS y FROM r), 0, 0, 999)
        """;
    IntStream.range(0, 12)
        .parallel()
        .forEach(
            start -> {
              try (TestDatabase db = connect()) {
                assertThat(db.value(sql, start)).isEqualTo(501L - start);
              }
            });
    assertThat(reader.rows("SELECT * FROM SYS.INDEXES")).isEmpty();
  }

  @Test
  void closingRollsBack() {
    writer.run("BEGIN", "INSERT INTO e VALUES (2, 3)", REACHED).close();
    assertThat(reader.lines(REACHED)).containsExactly("1", "2");
    assertThat(writer.failure(REACHED).state()).isEqualTo(SqlState.CONNECTION_CLOSED);
  }

  @Test
  void aNeedlessBoundaryOnlyWarns() {
    assertThat(writer.run("COMMIT").warnings()).containsExactly("No transaction is open");
    assertThat(writer.run("START TRANSACTION", "BEGIN").warnings())
        .containsExactly("A transaction is already open");
  }

  @Test
  void aReadOnlySessionWritesNothing() {
    reader.session().setReadOnly(true);
    for (String sql :
        List.of("DELETE FROM e", "TRUNCATE e", "DROP TABLE e", "CREATE VIEW v AS SELECT 1")) {
      assertThat(reader.failure(sql).state()).isEqualTo(SqlState.READ_ONLY);
    }
    assertThat(reader.lines(REACHED)).containsExactly("1", "2");
  }

  @Test
  void anOpenResultKeepsItsIndexWhileAWriterCommits() {
    writer.run("CREATE TABLE p (id INT, x INT, y INT)");
    writer.insertAll(
        "INSERT INTO p VALUES (?, 0, 0)",
        IntStream.range(0, 100).mapToObj(id -> List.<Object>of(id)).toList());
    try (Result pairs = reader.execute("SELECT * FROM NEIGHBORS(TABLE p, 1)")) {
      writer.run("DELETE FROM p WHERE id >= 10");
      assertThat(writer.value("SELECT COUNT(*) FROM NEIGHBORS(TABLE p, 1)")).isEqualTo(45L);
      assertThat(Stream.generate(pairs::next).takeWhile(Objects::nonNull).count()).isEqualTo(4950);
    }
    assertThat(writer.value("SELECT builds FROM SYS.INDEXES")).isEqualTo(1L);
  }

  /** Each commit moves weight between the two edges of a path, so its length never changes. */
  @Test
  void readersSeeOneStateWhileWritersCommit() throws Exception {
    writer.run(
        "CREATE TABLE path (src INT, dst INT, weight INT)",
        "INSERT INTO path VALUES (1, 2, 500), (2, 3, 500)");
    String check =
        """
        SELECT far.distance, near.distance - p.weight
        FROM KNN_CT(TABLE path, 1, 3) far, KNN_CT(TABLE path, 2, 3) near, path p
        WHERE far.node = 3 AND near.node = 1 AND p.src = 1
        """;
    reader.run(check);
    AtomicInteger writing = new AtomicInteger(2);
    Callable<Void> writes =
        () -> {
          try (TestDatabase db = connect()) {
            for (int i = 0; i < 100; i++) {
              db.run(
                  "BEGIN",
                  "UPDATE path SET weight = weight + 1 WHERE src = 1",
                  check,
                  "UPDATE path SET weight = weight - 1 WHERE src = 2",
                  i % 4 == 0 ? "ROLLBACK" : "COMMIT");
            }
          } finally {
            writing.decrementAndGet();
          }
          return null;
        };
    Callable<Void> reads =
        () -> {
          try (TestDatabase db = connect()) {
            do {
              assertThat(db.lines(check)).containsExactly("1000 0");
            } while (writing.get() > 0);
          }
          return null;
        };
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<Void> task :
          threads.invokeAll(List.of(writes, writes, reads, reads, reads), 2, TimeUnit.MINUTES)) {
        task.get();
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(reader.lines("SELECT weight FROM path")).containsExactly("650", "350");
    assertThat(reader.value("SELECT builds FROM SYS.INDEXES")).isEqualTo(1L);
  }
}
