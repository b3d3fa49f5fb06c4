package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.udf.SqlState;

/**
 * Opens a file of each format that was ever written. Never make such a file again; add a new one.
 */
class EarlierFormatsTest {
  @TempDir Path folder;

  private TestDatabase open(int format) throws IOException {
    Path file = folder.resolve("old.mv.db");
    try (InputStream stored =
        new GZIPInputStream(getClass().getResourceAsStream("format-" + format + ".mv.db.gz"))) {
      Files.copy(stored, file);
    }
    return new TestDatabase(file.toString(), SessionOptions.DEFAULT);
  }

  @Test
  void theSegmentsOfFormatTwoOpenWhole() throws IOException {
    try (TestDatabase db = open(2)) {
      Object[] everyType = db.rows("SELECT * FROM \"Every Type\"").get(0).toArray();
      List<List<Object>> expected = new ArrayList<>();
      for (int n = 1; n <= 10_500; n++) {
        List<Object> row =
            Lists.newArrayList(n, n * n % 7 == 0 ? null : n * n % 7, n / 100.0, Math.sqrt(n % 3));
        Collections.addAll(row, everyType);
        row.set(12, n == 5 ? "changed" : row.get(12));
        expected.add(row);
      }
      expected.remove(5);
      assertThat(db.rows("SELECT * FROM many")).isEqualTo(expected);
      assertThat(db.lines("SELECT n FROM many WHERE hundredths > 104.98"))
          .containsExactly("10499", "10500");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void eachFormatOpensWhole(int format) throws IOException {
    try (TestDatabase db = open(format)) {
      assertThat(db.lines("SELECT *, ST_Z(shape) FROM \"Every Type\""))
          .containsExactly(
              "1 true -8 16 9007199254740993 12345678901234567890.1234 0.5 0.1 '東京' 00ff 1969-12-31 01:02:03.004 2024-02-29 23:59:59.999 123e4567-e89b-12d3-a456-426614174000 POINT Z(1 2 3) 3");
      assertThat(db.failure("INSERT INTO \"Every Type\" (id) VALUES (1)").state())
          .isEqualTo(SqlState.DUPLICATE_KEY);
      db.run("INSERT INTO \"Every Type\" (id) VALUES (2)");
      assertThat(db.value("SELECT words FROM \"Every Type\" WHERE id = 2")).isEqualTo("none");

      assertThat(db.value("SELECT COUNT(*) FROM edges")).isEqualTo(599L);
      assertThat(db.lines("SELECT node, hops FROM near")).containsExactly("1 0", "2 1", "3 2");
      assertThat(db.update("DELETE FROM edges WHERE src = 2 AND dst = 3")).isEqualTo(1);
      assertThat(db.failure("DROP TABLE edges").state()).isEqualTo(SqlState.STILL_IN_USE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aTableOfEachFormatCanBeAlteredAndGivenAUniqueKey(int format) throws IOException {
    List<String> before;
    try (TestDatabase db = open(format)) {
      before = db.lines("SELECT *, 7 FROM \"Every Type\"");
      db.run("ALTER TABLE \"Every Type\" ADD extra INT DEFAULT 7 UNIQUE, RENAME TO altered");
    }
    try (TestDatabase db =
        new TestDatabase(folder.resolve("old").toString(), SessionOptions.DEFAULT)) {
      assertThat(db.lines("SELECT * FROM altered")).isEqualTo(before);
      assertThat(db.error("INSERT INTO altered (id) VALUES (2)")).endsWith("extra = 7");
    }
  }
}
