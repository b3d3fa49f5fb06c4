package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.storage.Tables.column;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.row;
import static org.vicinity.storage.Tables.rows;
import static org.vicinity.storage.Tables.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.udf.VicinityException;

/** Flips bits in a file. Every table must then give its own rows, or an error. */
class DamageTest {
  private static final List<String> TABLES = List.of("segments", "loose", "mixed");

  @TempDir Path folder;
  private final Map<String, List<List<Object>>> expected = new HashMap<>();
  private Catalog catalog;
  private byte[] original;

  @BeforeEach
  void write() throws IOException {
    Random random = new Random(1);
    List<Column> columns =
        List.of(
            column("id", SqlTypeName.INTEGER),
            column("n", SqlTypeName.INTEGER),
            column("s", SqlTypeName.VARCHAR));
    Path file = Store.fileOf(folder.resolve("db"));
    try (Store store = Store.open(file)) {
      for (String name : TABLES) {
        var rows =
            IntStream.range(0, name.equals("loose") ? 500 : 11_000)
                .mapToObj(id -> row(id, random.nextInt(), name + random.nextInt(900)))
                .iterator();
        commit(store, w -> Tables.create(w, name, columns, List.of(0), rows));
      }
      StoredTable mixed = store.newTransaction().catalog().table("mixed").orElseThrow();
      commit(
          store,
          w ->
              w.insert(
                  mixed, IntStream.range(-300, 0).mapToObj(id -> row(id, 0, "late")).iterator()));
      TABLES.forEach(name -> expected.put(name, rows(store, name)));
      catalog = store.newTransaction().catalog();
    }
    original = Files.readAllBytes(file);
  }

  @Test
  void flippedBitsNeverGiveWrongRows() throws IOException {
    flipBits(40);
  }

  @Test
  @Tag("slow")
  void flippedBitsNeverGiveWrongRowsInManyCopies() throws IOException {
    flipBits(1500);
  }

  private void flipBits(int copies) throws IOException {
    Random random = new Random(copies);
    int[] used = IntStream.range(0, original.length).filter(i -> original[i] != 0).toArray();
    int tablesNamed = 0;
    for (int copy = 0; copy < copies; copy++) {
      byte[] bytes = original.clone();
      for (int flip = 0; flip < 3; flip++) {
        bytes[used[random.nextInt(used.length)]] ^= (byte) (1 << random.nextInt(8));
      }
      try (Store store = Store.openToRead(Files.write(folder.resolve("copy.mv.db"), bytes))) {
        assertThat(store.newTransaction().catalog().tables())
            .containsExactlyElementsOf(catalog.tables());
        for (String name : TABLES) {
          tablesNamed += isIntact(store, name) ? 0 : 1;
        }
      } catch (VicinityException e) {
        // A bit may also fall in the number of the format.
        assertThat(e.getMessage()).containsAnyOf("is damaged", "did not create", "format version");
      }
    }
    assertThat(tablesNamed).isGreaterThan(copies / 2);
  }

  private boolean isIntact(Store store, String name) {
    try {
      assertThat(rows(store, name).equals(expected.get(name))).as("the rows of %s", name).isTrue();
      return true;
    } catch (VicinityException e) {
      assertThat(e).hasMessageContaining("is damaged: table '" + name + "' cannot be read");
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE C%d SET V = V || X'00' WHERE K = 5",
        "DELETE FROM C%d WHERE K = 5",
        "DELETE FROM D%d WHERE K = -1",
        "UPDATE D%d SET K = 999999 WHERE K = 11000",
        "DROP TABLE D%d"
      })
  void aDamagedTableCanBeDroppedAndTheOthersWork(String harm) {
    StoredTable mixed = catalog.table("mixed").orElseThrow();
    try (Store store = Store.open(folder.resolve("db"))) {
      store.database.update(h2 -> Sql.execute(h2, harm.formatted(mixed.id())));
    }
    try (Store store = Store.open(folder.resolve("db"))) {
      assertThat(TABLES).map(name -> isIntact(store, name)).containsExactly(true, true, false);
      Transaction transaction = store.newTransaction();
      run(transaction, w -> w.dropTable(mixed));
      transaction.commit();
    }
    try (Store store = Store.open(folder.resolve("db"))) {
      assertThat(store.newTransaction().catalog().tables())
          .map(StoredTable::name)
          .containsExactly("loose", "segments");
    }
  }

  @Test
  void aChangedDefinitionIsNoticed() {
    try (Store store = Store.open(folder.resolve("db"))) {
      store.database.update(
          h2 -> Sql.execute(h2, "UPDATE STORED_COLUMNS SET TYPE = 'DATE' WHERE NAME = 'n'"));
    }
    assertThatThrownBy(() -> Store.open(folder.resolve("db"))).hasMessageContaining("is damaged");
  }
}
