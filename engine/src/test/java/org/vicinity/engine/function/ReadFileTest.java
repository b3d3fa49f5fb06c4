package org.vicinity.engine.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.engine.SessionOptions;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.SqlState;

class ReadFileTest {
  @TempDir Path folder;

  @Test
  void aPreparedStatementSeesTheFileAsItIsNow() throws IOException {
    Path file = Files.writeString(folder.resolve("it's.csv"), "x,y\n3,4\n");
    try (TestDatabase db = new TestDatabase()) {
      String sql = "SELECT distance FROM NEAREST_POINTS((SELECT * FROM READ_FILE(?)), 0, 0, 1)";
      assertThat(db.value(sql, file.toString())).isEqualTo(5.0);
      Files.writeString(file, "y,x\n6,8\n");
      assertThat(db.value(sql, file.toString())).isEqualTo(10.0);
    }
  }

  @Test
  void optionsAndWarningsPassThrough() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "a;b\n1;2\n3;4;5\n6;7\n");
    try (TestDatabase db =
        new TestDatabase("mem:", SessionOptions.DEFAULT.withFiles(FileAccess.within(folder)))) {
      assertThat(
              db.lines(
                  "SELECT b FROM READ_FILE('a' || '.csv', delimiter => ';', on_bad_row => 'skip')"))
          .containsExactly("2", "7");
      assertThat(db.warnings()).singleElement().asString().contains("line 3");
    }
  }

  @Test
  void aSharedFolderIsNeverLeft() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.csv"), "a\n1\n");
    Path shared = Files.createDirectory(folder.resolve("shared"));
    Files.createSymbolicLink(shared.resolve("link.csv"), secret);
    try (TestDatabase db =
        new TestDatabase("mem:", SessionOptions.DEFAULT.withFiles(FileAccess.within(shared)))) {
      for (String path : List.of("../secret.csv", "link.csv", secret.toString(), "../absent.csv")) {
        assertThat(db.failure("SELECT * FROM READ_FILE(?)", path).state())
            .as(path)
            .isEqualTo(SqlState.NOT_PERMITTED);
      }
    }
  }

  @Test
  void oneSessionsPlanOrViewLendsAnotherNoFile() throws IOException {
    String sql =
        "SELECT * FROM READ_FILE('%s')"
            .formatted(Files.writeString(folder.resolve("a.csv"), "a\n1\n"));
    String location = TestDatabase.sharedLocation();
    try (TestDatabase free = new TestDatabase(location, SessionOptions.DEFAULT);
        TestDatabase confined =
            new TestDatabase(location, SessionOptions.DEFAULT.withFiles(FileAccess.NOWHERE))) {
      free.run("CREATE VIEW v AS " + sql);
      for (String query : List.of(sql, "SELECT * FROM v")) {
        assertThat(free.lines(query)).containsExactly("1");
        assertThat(confined.failure(query).state()).isEqualTo(SqlState.NOT_PERMITTED);
      }
    }
  }
}
