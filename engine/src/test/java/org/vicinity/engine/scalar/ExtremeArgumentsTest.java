package org.vicinity.engine.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.Result;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Calls scalar functions with extreme arguments and a short time limit, in a JVM with a small heap
 * that ends at the first OutOfMemoryError. Each call must give a value or a clear error.
 */
class ExtremeArgumentsTest {
  private static final Duration TIME_LIMIT = Duration.ofMillis(250);
  private static final int HANG_SECONDS = 30;
  private static final String FAULT = "FAULT ";

  @TempDir Path folder;

  @Test
  void aSampleOfTheFunctions() throws Exception {
    check(1, 15, 5);
  }

  @Test
  @Tag("slow")
  void everyFunction() throws Exception {
    check(2, Integer.MAX_VALUE, 40);
  }

  private void check(int seed, int functions, int callsOfEach) throws Exception {
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx160m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                ExtremeArgumentsTest.class.getName(),
                "" + seed,
                "" + functions,
                "" + callsOfEach)
            .redirectOutput(output.toFile())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(child.waitFor(30, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(output, StandardCharsets.ISO_8859_1);
    assertThat(lines.stream().filter(line -> line.startsWith(FAULT))).isEmpty();
    assertThat(lines.subList(Math.max(0, lines.size() - 20), lines.size())).endsWith("Done");
  }

  /** Takes a seed, how many functions to call, and how often to call each of their shapes. */
  public static void main(String[] arguments) throws Exception {
    Random random = new Random(Long.parseLong(arguments[0]));
    try (TestDatabase db = new TestDatabase()) {
      List<Supplier<List<String>>> functions = CallShapes.all(db);
      Collections.shuffle(functions, random);
      for (var function : functions.stream().limit(Long.parseLong(arguments[1])).toList()) {
        for (String shape : function.get()) {
          callOften(db, shape, Integer.parseInt(arguments[2]), random);
        }
      }
    }
    System.out.println("Done");
  }

  private static void callOften(TestDatabase db, String shape, int times, Random random)
      throws Exception {
    Set<List<Object>> tried = new HashSet<>();
    for (int i = 0; i < times; i++) {
      List<Object> values = new ArrayList<>();
      for (Extremes kind : CallShapes.kindsIn(shape)) {
        values.add(kind.values.get(random.nextInt(kind.values.size())));
      }
      if (tried.add(values)) {
        String description = shape + " of " + values.stream().map(Values::show).toList();
        call(db, "SELECT " + CallShapes.withParameters(shape), values, description);
        if (i == 0 && values.stream().allMatch(v -> v instanceof String || v instanceof Number)) {
          // In a filter, constants are folded while planning.
          String sql = "SELECT 1 FROM (VALUES 1, 2) WHERE CAST((%s) IS NULL AS VARCHAR) < 'a'";
          call(
              db, sql.formatted(withLiterals(shape, values)), List.of(), "constant " + description);
        }
      }
    }
  }

  private static String withLiterals(String shape, List<Object> values) {
    var next = values.iterator();
    return CallShapes.ARGUMENT
        .matcher(shape)
        .replaceAll(
            word ->
                Matcher.quoteReplacement(
                    "CAST('%s' AS %s)"
                        .formatted(
                            Values.text(next.next()), Extremes.valueOf(word.group(1)).type)));
  }

  private static void call(TestDatabase db, String sql, List<Object> values, String description)
      throws Exception {
    System.out.println(description);
    Runnable statement =
        () -> {
          Control control = new Control(TIME_LIMIT, (task, done, total) -> {});
          try (Result result = db.session().execute(sql, values, control)) {
            result.next();
          } catch (VicinityException e) {
            if (e.state() == SqlState.INTERNAL) {
              System.out.println(FAULT + description + ": " + e.getMessage());
            }
          }
        };
    try {
      CompletableFuture.runAsync(statement).get(HANG_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException hang) {
      System.out.println(FAULT + description + " hangs");
      Runtime.getRuntime().halt(1);
    }
    // Work that the time limit left behind must end too, or it would hold its place for good.
    Thread[] threads = new Thread[2 * Thread.activeCount()];
    for (Thread thread : Arrays.copyOf(threads, Thread.enumerate(threads))) {
      if (thread.getName().equals("vicinity-function")) {
        thread.join(TimeUnit.SECONDS.toMillis(HANG_SECONDS));
        if (thread.isAlive()) {
          System.out.println(
              FAULT + description + " runs on at " + Arrays.toString(thread.getStackTrace()));
          Runtime.getRuntime().halt(1);
        }
      }
    }
  }
}
