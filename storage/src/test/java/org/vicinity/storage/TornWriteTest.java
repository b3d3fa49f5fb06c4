package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.storage.Tables.column;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.createCounters;
import static org.vicinity.storage.Tables.insert;
import static org.vicinity.storage.Tables.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the files that a crash in the middle of each of many commits would have left. */
class TornWriteTest {
  private static final int BLOCK_BYTES = 4096;
  private static final int HEADER_BYTES = 2 * BLOCK_BYTES;

  @TempDir Path folder;

  @Test
  void noAcknowledgedCommitIsLost() throws IOException {
    Path file = folder.resolve("db.mv.db");
    Random random = new Random(1);
    List<Column> columns = List.of(column("text", SqlTypeName.VARCHAR));
    try (Store store = Store.open(file)) {
      StoredTable table =
          commit(
              store, w -> Tables.create(w, "t", columns, List.of(), Collections.emptyIterator()));
      Transaction transaction = store.newTransaction();
      for (int acknowledged = 0; acknowledged < 25; acknowledged++) {
        byte[] before = Files.readAllBytes(file);
        // Chunks of several sizes land in different gaps.
        insert(transaction, table, "x".repeat(random.nextInt(4) == 0 ? 6000 : 1));
        transaction.commit();
        for (byte[] crashed : partlyWritten(before, Files.readAllBytes(file))) {
          try (Store recovered = open(crashed)) {
            assertThat(rows(recovered, "t").size()).isBetween(acknowledged, acknowledged + 1);
          }
        }
      }
    }
  }

  @Test
  void aFileWhoseCreationWasCutShortIsANewDatabase() throws Exception {
    Path file = folder.resolve("db.mv.db");
    byte[] headerOnly;
    try (MVStore raw = MVStore.open(file.toString())) {
      headerOnly = Arrays.copyOf(Files.readAllBytes(file), HEADER_BYTES);
      assertThat(raw.getCurrentVersion()).isZero();
    }
    DriverManager.getConnection("jdbc:h2:" + folder.resolve("db"), "", "").close();
    for (byte[] crashed : List.of(new byte[0], headerOnly, Files.readAllBytes(file))) {
      try (Store store = open(crashed)) {
        createCounters(store, "t", 1);
        assertThat(rows(store, "t")).hasSize(1);
      }
    }
  }

  private Store open(byte[] contents) throws IOException {
    return Store.open(Files.write(folder.resolve("crashed.mv.db"), contents));
  }

  /** The file after the first block of a commit's chunk, and after the last; the header follows. */
  private static List<byte[]> partlyWritten(byte[] before, byte[] after) {
    List<byte[]> states = new ArrayList<>();
    byte[] state = before;
    for (int from = HEADER_BYTES; from < after.length; from += BLOCK_BYTES) {
      int to = from + BLOCK_BYTES;
      if (to > before.length || !Arrays.equals(before, from, to, after, from, to)) {
        state = Arrays.copyOf(state, Math.max(state.length, to));
        System.arraycopy(after, from, state, from, BLOCK_BYTES);
        states.add(state);
      }
    }
    return Stream.of(states.get(0), state).distinct().toList();
  }
}
