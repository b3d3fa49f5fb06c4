package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.udf.SqlState;

/**
 * Opens a file of each format that was ever written. Never make such a file again; add a new one.
 */
class EarlierFormatsTest {
  @Test
  void formatOneOpensWhole(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("old.mv.db");
    try (InputStream stored =
        new GZIPInputStream(getClass().getResourceAsStream("format-1.mv.db.gz"))) {
      Files.copy(stored, file);
    }
    try (TestDatabase db = new TestDatabase(file.toString(), SessionOptions.DEFAULT)) {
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
}
