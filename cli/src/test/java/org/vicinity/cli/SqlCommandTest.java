package org.vicinity.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.cli.console.Console;

class SqlCommandTest {
  @TempDir Path folder;

  @Test
  void runsTextsFilesAndInputInTheOrderGiven() throws IOException {
    String file = Files.writeString(folder.resolve("a.sql"), "SELECT 2 AS b").toString();

    Run run =
        Run.withInput(
            "SELECT 3 AS c;",
            "sql",
            "--format=CSV",
            "-e",
            "-- first\nSELECT 1 AS a",
            "-f",
            file,
            "-f",
            "-",
            "-e",
            "SELECT 'ü東' AS d");

    assertThat(run.rows()).isEqualTo("a\n1\nb\n2\nc\n3\nd\nü東\n");
  }

  @Test
  void keepsCountsAndWarningsOffStandardOutput() {
    String script =
        """
        CREATE TABLE p (x INT, y INT);
        INSERT INTO p VALUES (0, 0), (NULL, 1), (1, 0);
        DELETE FROM p WHERE x = 7;
        SELECT id1, id2 FROM NEIGHBORS(TABLE p, 1);
        """;

    Run run = Run.withInput(script, "sql", "--format", "csv");

    assertThat(run.rows()).isEqualTo("id1,id2\n1,3\n");
    assertThat(run.err().replaceAll(" \\([0-9.]+ m?s\\)", ""))
        .matches("Done\n3 rows changed\n0 rows changed\nWarning: 1 row .*NULL.*\n1 row\n");
    assertThat(Run.withInput(script, "sql", "-q").err()).matches("Warning: .*\n");
  }

  @Test
  void stopsAtTheFirstFailureAndSaysWhereItBegan() {
    Run run =
        Run.withInput(
            "SELECT 1 AS a;\r\n\r\n-- Why\r\nSELECT\r\n  nope;\r\nSELECT 2 AS b;",
            "sql",
            "-q",
            "--format=csv");

    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.failure())
        .isEqualTo(
            """
            Error: Column 'nope' not found in any table (line 2, column 3)
              in the statement at line 4 of standard input: SELECT nope
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "SELECT nope"})
  void rollsBackWhatAScriptLeavesUncommitted(String ending) {
    String db = folder.resolve("db").toString();
    String script =
        "CREATE TABLE t (a INT); BEGIN; INSERT INTO t VALUES (1); COMMIT;"
            + " /* again */ begin; INSERT INTO t VALUES (2);";

    assertThat(Run.withInput(script + ending, "sql", "--db", db).err())
        .contains("Warning: The transaction was not committed, so it has been rolled back");

    Run after = Run.of("sql", "--db", db, "--format=csv", "-qe", "BEGIN; TABLE t; ROLLBACK");
    assertThat(after.rows()).isEqualTo("a\n1\n");
    assertThat(after.err()).isEmpty();
  }

  @Test
  void findsAMissingScriptBeforeRunningAnything() {
    String missing = folder.resolve("missing.sql").toString();

    Run run = Run.of("sql", "-e", "SELECT 1", "-f", missing);

    assertThat(run.failure()).isEqualTo("Error: The script " + missing + " does not exist\n");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void refusesBadOptions() {
    assertThat(Run.of("sql", "--format", "xml").failure()).contains("--format", "GEOJSON");
    assertThat(Run.of("sql", "SELECT 1").failure()).contains("vicinity sql --help");
    assertThat(Run.of().failure()).contains("demo", "load");
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "csv", "json"})
  void endsQuietlyAtAClosedPipeButNotAtAFullDisk(String format) {
    assertThat(writingFails("Broken pipe", format)).isEqualTo(new Run(141, "", ""));
    assertThat(writingFails("No space left on device", format))
        .isEqualTo(new Run(1, "", "Error: Input or output failed: No space left on device\n"));
  }

  private static Run writingFails(String reason, String format) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int unused) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), out, err, Set.of());
    int status = Main.run(console, "sql", "--format", format, "-e", "SELECT REPEAT('ab', 50000)");
    return new Run(status, "", err.toString(UTF_8));
  }

  @Test
  void theDemoShowsAllThreeFunctionsAndCanKeepItsTown() {
    String db = folder.resolve("town").toString();

    assertThat(Run.of("demo", "--db", db).rows())
        .contains("synthetic", "TOP_K_TRIANGLES", "KNN_CT", "COLOCATIONS", " clinic, pharmacy ");

    assertThat(Run.of("demo", "--db", db).failure()).contains("places", "already exists");
    assertThat(Run.of("sql", "--db", db, "-e", "SELECT COUNT(*) FROM places").rows())
        .contains("376");
  }
}
