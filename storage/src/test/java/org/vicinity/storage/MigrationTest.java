package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.storage.Tables.insert;
import static org.vicinity.storage.Tables.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a file of format 1, which is written here as that format's release wrote it. */
class MigrationTest {
  private static final int ROWS = 25_000;

  @TempDir Path folder;
  private Path file;
  private byte[] original;

  @BeforeEach
  void writeFormatOne() throws SQLException, IOException {
    file = Store.fileOf(folder.resolve("db"));
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + folder.resolve("db"), "", "")) {
      H2Instance.engineOf(h2).getStore().getMvStore().setStoreVersion(1);
      CatalogTables.create(h2);
      Sql.execute(
          h2,
          """
          DROP TABLE CATALOG_CHECKSUM;
          ALTER SEQUENCE IDS RESTART WITH 9;
          CREATE TABLE UNCOMMITTED_BLOCKS (HEAP BIGINT, FROM_KEY BIGINT, TO_KEY BIGINT);
          INSERT INTO STORED_TABLES VALUES (1, 't', 2, ARRAY[0]), (3, 'empty', 3, ARRAY[]);
          INSERT INTO STORED_COLUMNS VALUES (1, 0, 'id', 'INTEGER', -1, -1, FALSE, NULL),
            (1, 1, 's', 'VARCHAR', -1, -1, TRUE, NULL), (3, 0, 'n', 'INTEGER', -1, -1, TRUE, NULL);
          CREATE TABLE R2 (K BIGINT PRIMARY KEY, C0 INTEGER, C1 VARCHAR);
          CREATE TABLE R3 (K BIGINT PRIMARY KEY, C0 INTEGER);
          CREATE TABLE R4 (K BIGINT PRIMARY KEY, C0 INTEGER);
          INSERT INTO R2 SELECT 2 * X, X, NULLIF('row ' || X, 'row 7') FROM SYSTEM_RANGE(0, 24999);
          INSERT INTO UNCOMMITTED_BLOCKS VALUES (2, 200, 400)""");
    }
    original = Files.readAllBytes(file);
  }

  @Test
  void aFileThatIsOnlyReadStaysAsItIsUntilItIsWritten() {
    try (Store store = Store.openToRead(file);
        Snapshot early = store.newTransaction().snapshot()) {
      assertThat(rows(store, "empty")).isEmpty();
      assertThat(file).hasBinaryContent(original);
      Transaction transaction = store.newTransaction();
      insert(transaction, transaction.catalog().table("empty").orElseThrow(), 1);
      transaction.commit();
      assertWhole(Tables.scan(early, early.catalog().table("t").orElseThrow()).values());
    }
    try (Store store = Store.open(file)) {
      assertWhole(rows(store, "t"));
      assertThat(rows(store, "empty")).containsExactly(List.of(1));
      assertThat(store.database.read(CatalogTables::dataTableNames))
          .containsExactlyInAnyOrder("C2", "D2", "C3", "D3");
    }
  }

  @Test
  @Tag("slow")
  void aCrashAtAnyWriteOfTheMigrationLosesNothing() throws IOException {
    int crashes = 0;
    for (boolean crashed = true; crashed; crashes++) {
      Files.write(file, original);
      FaultyDisk disk = new FaultyDisk();
      disk.faultLasts = true;
      disk.writesUntilFault.set(crashes + 1);
      try (Store store = disk.open(file)) {
        crashed = disk.refusesAll;
        assertWhole(rows(store, "t"));
      }
      try (Store store = Store.open(file)) {
        assertWhole(rows(store, "t"));
      }
    }
    assertThat(crashes).isGreaterThan(10);
  }

  private static void assertWhole(Collection<List<Object>> rows) {
    var committed = IntStream.range(0, ROWS).filter(id -> id < 100 || id >= 200);
    assertThat(List.copyOf(rows))
        .isEqualTo(
            committed
                .mapToObj(id -> Arrays.<Object>asList(id, id == 7 ? null : "row " + id))
                .toList());
  }
}
