package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.storage.Tables.add;
import static org.vicinity.storage.Tables.assertFails;
import static org.vicinity.storage.Tables.column;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.createCounters;
import static org.vicinity.storage.Tables.insert;
import static org.vicinity.storage.Tables.row;
import static org.vicinity.storage.Tables.rows;
import static org.vicinity.storage.Tables.run;
import static org.vicinity.storage.Tables.scan;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.column.Parts;

class FileTest {
  @TempDir Path folder;

  @Test
  void definitionsAndIdsSurviveReopening() {
    Path path = folder.resolve("db");
    List<Column> columns =
        List.of(
            new Column("a\"; DROP", SqlTypeName.DECIMAL, 10, 2, false, "1.5"),
            column("K", SqlTypeName.INTEGER));
    StoredView view = new StoredView("v'", "SELECT 'é'", List.of("b", "a"), Set.of("t"));
    StoredTable table;
    StoredTable dropped;
    try (Store store = Store.open(path)) {
      Iterator<Object[]> rows =
          IntStream.range(0, 600).mapToObj(i -> row(BigDecimal.valueOf(i), i)).iterator();
      table = commit(store, w -> Tables.create(w, "T\"; --", columns, List.of(1, 0), rows));
      dropped = createCounters(store, "dropped", 1);
      Transaction transaction = store.newTransaction();
      run(transaction, w -> w.createView(view));
      run(transaction, w -> w.dropTable(dropped));

      transaction.commit();
      insert(transaction, table, BigDecimal.ONE, -1);
    }
    try (Store store = Store.open(path);
        Snapshot snapshot = store.newTransaction().snapshot()) {
      assertThat(snapshot.catalog().tables()).containsExactly(table);
      assertThat(snapshot.catalog().views()).containsExactly(view);
      assertThat(snapshot.version(table).rowCount()).isEqualTo(600);
      assertThat(
              scan(snapshot, table, new Condition(0, Comparison.EQUAL, new BigDecimal("7.00")))
                  .values())
          .containsExactly(List.of(new BigDecimal("7"), 7));
      assertThat(createCounters(store, "next", 0).id()).isGreaterThan(dropped.id());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"db;MODE=MySQL", "a%3Bb/~/é db", "mem:x", "db.mv.db", "x.mv.db.mv.db", "a"})
  void aPathIsOnlyAPath(String name) throws IOException {
    try (Store store = Store.open(folder.resolve(name))) {
      createCounters(store, "t", 1);
    }
    Path file = folder.resolve(name.endsWith(".mv.db") ? name : name + ".mv.db");
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile)).containsExactly(file);
    }
    try (Store store = Store.open(file)) {
      assertThat(rows(store, "t")).hasSize(1);
    }
  }

  @Test
  void aFileIsOpenedOnceWhateverItIsCalled() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder);
    Store store = Store.open(folder.resolve("db"));
    Transaction transaction = store.newTransaction();
    assertRefused(link.resolve("db"), SqlState.CANNOT_CONNECT, "is already open in this process");
    store.close();
    assertFails(transaction::snapshot, SqlState.CONNECTION_CLOSED, "The database has been closed");
  }

  @Test
  void newerForeignAndDamagedFilesAreRefusedUntouched() throws Exception {
    Store.open(folder.resolve("newer")).close();
    try (MVStore raw = MVStore.open(folder.resolve("newer.mv.db").toString())) {
      assertThat(raw.getStoreVersion()).isEqualTo(2);
      raw.setStoreVersion(3);
    }
    assertUntouched(
        "newer",
        SqlState.CANNOT_CONNECT,
        "has format version 3, but this release of Vicinity reads only up to version 2; open it with a newer release");

    for (String user : List.of("", "sa")) {
      try (Connection h2 =
          DriverManager.getConnection("jdbc:h2:" + folder.resolve("foreign" + user), user, user)) {
        Sql.execute(h2, "CREATE TABLE R1 (A INT)");
      }
      assertUntouched(
          "foreign" + user,
          SqlState.CANNOT_CONNECT,
          "is an H2 database that Vicinity did not create");
    }

    String damaged = "is damaged, or is not a Vicinity database";
    for (int lines : new int[] {1, 5000}) {
      Files.writeString(folder.resolve("text.mv.db"), "id,lat,lon\n".repeat(lines));
      assertUntouched("text", SqlState.IO_ERROR, damaged);
    }

    try (Store store = Store.open(folder.resolve("cut"))) {
      createCounters(store, "t", 5000);
    }
    byte[] whole = Files.readAllBytes(folder.resolve("cut.mv.db"));
    for (int length : new int[] {8192, whole.length / 2, whole.length - 4096}) {
      Files.write(folder.resolve("cut.mv.db"), Arrays.copyOf(whole, length));
      assertUntouched("cut", SqlState.IO_ERROR, damaged);
    }
  }

  @Test
  void anImpossiblePathIsExplained() throws IOException {
    Path plain = Files.createFile(folder.resolve("plain")).toRealPath();
    assertRefused(
        plain.resolve("db"),
        SqlState.CANNOT_CONNECT,
        "cannot be opened: the folder '" + plain + "' cannot be created");
    assertRefused(
        Files.createDirectory(folder.resolve("d.mv.db")),
        SqlState.CANNOT_CONNECT,
        "cannot be opened: it is a folder");
  }

  @Test
  void theFileStaysSmallUnderManyCommits() throws IOException {
    Path file = folder.resolve("db.mv.db");
    try (Store store = Store.open(file)) {
      StoredTable table = createCounters(store, "t", 5000);
      Transaction transaction = store.newTransaction();
      Random random = new Random(1);
      // Not even a cursor that is left open keeps old chunks alive.
      Parts open = transaction.snapshot().scan(table, List.of(0), List.of());
      assertThat(open.next().next()).isNotNull();
      for (int i = 0; i < 1000; i++) {
        add(transaction, table, random.nextInt(5000), 1);
        insert(transaction, table, 5000 + i, 0);
        transaction.commit();
        // Each commit writes about 20 kB.
        assertThat(Files.size(file)).isLessThan(4 << 20);
      }
    }
  }

  @Test
  @Timeout(120)
  void killingAWriterLosesNoCommitAndLeavesNoHalfLoad() throws Exception {
    Path file = folder.resolve("db.mv.db");
    try (Store store = Store.open(file)) {
      createCounters(store, "log", 2 * TableCommit.FOLD_WEIGHT);
    }
    for (int commits : new int[] {3, 5}) {
      int acknowledged = killAfter(file, commits);
      try (Store store = Store.open(file)) {
        List<List<Object>> rows = rows(store, "log");
        assertThat(rows)
            .hasSizeGreaterThan(acknowledged)
            .startsWith(List.of(0, rows.size() - 2 * TableCommit.FOLD_WEIGHT));
        assertThat(rows)
            .map(row -> row.get(0))
            .isEqualTo(IntStream.range(0, rows.size()).boxed().toList());
        assertThat(store.newTransaction().catalog().tables())
            .map(StoredTable::name)
            .containsExactly("log");
      }
    }
  }

  /** Returns the last id that the writer acknowledged. */
  private static int killAfter(Path file, int commits) throws Exception {
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                KilledWriter.class.getName(),
                file.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader output = writer.inputReader()) {
      String line = output.readLine();
      assertRefused(
          file,
          SqlState.CANNOT_CONNECT,
          "is open in another process. To share a database, run `vicinity serve` on it and connect to the server");
      for (int i = 1; i < commits || output.ready(); i++) {
        line = output.readLine();
      }
      return Integer.parseInt(line);
    } finally {
      writer.destroyForcibly().waitFor();
    }
  }

  private void assertUntouched(String name, SqlState state, String problem) throws IOException {
    Path file = Store.fileOf(folder.resolve(name));
    byte[] before = Files.readAllBytes(file);
    assertRefused(file, state, problem);
    assertThat(file).hasBinaryContent(before);
  }

  private static void assertRefused(Path path, SqlState state, String problem) {
    assertFails(
        () -> Store.open(path).close(), state, "Database '" + Store.fileOf(path) + "' " + problem);
  }
}
