package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Updates every row of a 75 MB table beside a small writer, in a process with a heap of 256 MB that
 * exits at the first OutOfMemoryError.
 */
@Tag("slow")
class LargeWriteTest {
  private static final int TABLE_BYTES = 75_000_000;

  @TempDir Path folder;

  @Test
  void anUpdateThatFitsSucceeds() throws Exception {
    assertThat(outcome("file", 10_000, "n = 1")).isEqualTo("all changed");
  }

  @ParameterizedTest
  @CsvSource({"file, 200", "file, 10000", "file, 200000", "file, 1000000", "memory, 10000"})
  void anUpdateSucceedsOrFailsAlone(String place, int rowBytes) throws Exception {
    assertThat(outcome(place, rowBytes, "n = 1, s = UPPER(s)"))
        .isIn("all changed", "refused, none changed");
  }

  private String outcome(String place, int rowBytes, String assignments) throws Exception {
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                LargeWriteTest.class.getName(),
                place.equals("file") ? folder.resolve("db").toString() : "mem:db",
                String.valueOf(rowBytes),
                assignments)
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(child.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    return Files.readString(output);
  }

  public static void main(String[] arguments) {
    int rowBytes = Integer.parseInt(arguments[1]);
    int rows = TABLE_BYTES / rowBytes;
    try (Session large = Session.open(arguments[0], SessionOptions.DEFAULT);
        Session small = Session.open(arguments[0], SessionOptions.DEFAULT)) {
      run(large, "CREATE TABLE t (s VARCHAR, k INTEGER, n INTEGER)");
      run(large, "CREATE TABLE log (n INTEGER)");
      large.executeBatch(
          "INSERT INTO t VALUES (?, 0, 0)",
          Collections.nCopies(rows, List.of("x".repeat(rowBytes))),
          new Control());

      AtomicBoolean done = new AtomicBoolean();
      CompletableFuture<Long> logged = CompletableFuture.supplyAsync(() -> log(small, done));
      String refusal = "";
      try {
        // The condition makes it build an index first.
        run(large, "UPDATE t SET " + arguments[2] + " WHERE k = 0");
      } catch (VicinityException e) {
        refusal = e.state() == SqlState.OUT_OF_MEMORY ? "refused, " : e.getMessage();
      }
      done.set(true);
      assertThat(logged.join()).isEqualTo(number(large, "SELECT COUNT(*) FROM log"));
      long changed = number(large, "SELECT COUNT(*) FROM t WHERE n = 1 AND s <> ''");
      System.out.print(
          refusal + (changed == rows ? "all" : changed == 0 ? "none" : "some") + " changed");
    }
  }

  /** Returns how many rows it committed. */
  private static long log(Session session, AtomicBoolean done) {
    long count = 0;
    for (; !done.get() && count < 5000; count++) {
      run(session, "INSERT INTO log VALUES (1)");
    }
    return count;
  }

  private static void run(Session session, String sql) {
    session.execute(sql, List.of(), new Control()).close();
  }

  private static long number(Session session, String sql) {
    try (Result result = session.execute(sql, List.of(), new Control())) {
      return (Long) result.next()[0];
    }
  }
}
