package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.storage.Store;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Who may open and change a database's file. */
@Timeout(120)
class OwnFileTest {
  private static final SessionOptions READ_ONLY =
      new SessionOptions(true, true, FileAccess.ANYWHERE);

  @TempDir Path folder;
  private Path file;

  /** Opens and closes a database, and prints how that went. */
  static final class SecondProcess {
    public static void main(String[] arguments) {
      try {
        Store.open(Path.of(arguments[0])).close();
        System.out.print("opened");
      } catch (VicinityException e) {
        System.out.print(e.getMessage());
      }
    }

    private SecondProcess() {}
  }

  @BeforeEach
  void create() {
    file = Store.fileOf(folder.resolve("db"));
    try (Session session = open(SessionOptions.DEFAULT)) {
      run(session, "CREATE TABLE t (n INTEGER)");
      run(session, "INSERT INTO t VALUES (1)");
    }
  }

  @Test
  void noNameOfAnOpenDatabaseCanBeReadOrOpened() throws Exception {
    Path hard = Files.createLink(folder.resolve("hard.mv.db"), file);
    List<Path> names =
        List.of(
            file,
            hard,
            Files.createSymbolicLink(folder.resolve("soft.csv"), file),
            Files.createSymbolicLink(folder.resolve("in"), folder).resolve("db.mv.db"));
    SessionOptions served = SessionOptions.DEFAULT.withFiles(FileAccess.within(folder));
    try (Session own = open(served);
        Session other = Session.open("mem:", SessionOptions.DEFAULT)) {
      for (Session session : List.of(own, other)) {
        for (Path name : names) {
          assertFails(
              () -> run(session, "SELECT * FROM READ_FILE('" + name + "')"),
              SqlState.NOT_PERMITTED,
              "it is the file of an open database");
        }
      }
      assertFails(
          () -> Session.open(hard.toString(), served),
          SqlState.CANNOT_CONNECT,
          "is already open in this process");
      assertThat(openInSecondProcess()).contains("is open in another process");
    }
  }

  @Test
  void aProgramThatDropsTheLockOverwritesNothingOfAnotherProcess() throws Exception {
    try (Session session = open(SessionOptions.DEFAULT)) {
      Files.copy(file, folder.resolve("backup"));
      run(session, "INSERT INTO t VALUES (2)");
      assertThat(openInSecondProcess()).contains("is open in another process");

      Files.copy(file, folder.resolve("another backup"));
      assertThat(openInSecondProcess()).isEqualTo("opened");
      String message = "has been opened by another process";
      assertFails(() -> run(session, "INSERT INTO t VALUES (3)"), SqlState.IO_ERROR, message);
      assertFails(session::requireUsable, SqlState.IO_ERROR, message);
    }
    try (Session session = open(SessionOptions.DEFAULT)) {
      assertThat(count(session)).isEqualTo(2L);
    }
  }

  @Test
  void readOnlySessionsLeaveTheFileAsItIs() throws IOException {
    byte[] before = Files.readAllBytes(file);
    try (Session reader = open(READ_ONLY)) {
      assertThat(count(reader)).isEqualTo(1L);
    }
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aWriterMayJoinAReadOnlySession() {
    try (Session reader = open(READ_ONLY);
        Session writer = open(SessionOptions.DEFAULT)) {
      run(writer, "INSERT INTO t VALUES (2)");
      assertThat(count(reader)).isEqualTo(2L);
    }
    try (Session reader = open(READ_ONLY)) {
      assertThat(count(reader)).isEqualTo(2L);
    }
  }

  @Test
  void aReadOnlyFileInAReadOnlyFolderCanBeQueried() throws Exception {
    assertThat(file.toFile().setReadOnly()).isTrue();
    assumeFalse(Files.isWritable(file), "The superuser may write any file");
    assertThat(folder.toFile().setReadOnly()).isTrue();
    try (Session session = open(SessionOptions.DEFAULT)) {
      assertThat(count(session)).isEqualTo(1L);
      assertFails(
          () -> run(session, "INSERT INTO t VALUES (2)"),
          SqlState.READ_ONLY,
          "is a read-only file");
      assertThat(openInSecondProcess()).isEqualTo("opened");
    } finally {
      assertThat(folder.toFile().setWritable(true)).isTrue();
    }
  }

  private Session open(SessionOptions options) {
    return Session.open(file.toString(), options);
  }

  private static void run(Session session, String sql) {
    session.execute(sql, List.of(), new Control()).close();
  }

  private static Object count(Session session) {
    try (Result result = session.execute("SELECT COUNT(*) FROM t", List.of(), new Control())) {
      return result.next()[0];
    }
  }

  private String openInSecondProcess() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SecondProcess.class.getName(),
                file.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private static void assertFails(Runnable action, SqlState state, String message) {
    assertThatThrownBy(action::run)
        .isInstanceOfSatisfying(
            VicinityException.class, e -> assertThat(e.state()).isEqualTo(state))
        .hasMessageContaining(message);
  }
}
