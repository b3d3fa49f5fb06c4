package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The command line's time from launch to exit, with and without class-data sharing. */
final class StartupBenchmark {
  private static final Path CHECKOUT = Path.of(System.getProperty("vicinity.checkout", "."));
  private static final List<String> QUERY =
      List.of("sql", "--format", "csv", "-e", "SELECT 6 * 7 AS answer");

  private StartupBenchmark() {}

  static void run(Bench bench) throws Exception {
    String launcher = CHECKOUT.resolve("vicinity").toString();
    String jar = CHECKOUT.resolve("cli/target/vicinity.jar").toString();
    // The first launch builds the jar and its archive, if they are stale.
    launch(bench, List.of(launcher), "");
    TextTable table =
        bench.table(
            "Start-up: a new process answers one query and exits",
            "Command",
            "Class-data sharing",
            "Time");
    table.add("`./vicinity sql`", "The launcher's archive", time(bench, List.of(launcher), ""));
    table.add(
        "`java -jar vicinity.jar sql`",
        "The JDK's classes alone",
        time(bench, List.of(Jvm.executable(), "-jar", jar), ""));
    table.add(
        "`./vicinity sql` with `-Xshare:off`",
        "None",
        time(bench, List.of(launcher), "-Xshare:off"));
  }

  private static Timings time(Bench bench, List<String> program, String javaOptions)
      throws Exception {
    return bench
        .rounds(1, 5)
        .time(
            () -> launch(bench, program, javaOptions),
            rows -> Agreement.same("the command's output", List.of("answer", "42"), rows));
  }

  private static List<String> launch(Bench bench, List<String> program, String javaOptions)
      throws IOException, InterruptedException {
    Path out = bench.scratch.resolve("out");
    Path err = bench.scratch.resolve("err");
    ProcessBuilder command =
        new ProcessBuilder(Stream.concat(program.stream(), QUERY.stream()).toList());
    command.environment().put("VICINITY_OPTS", javaOptions);
    if (!Jvm.succeeds(command.redirectOutput(out.toFile()).redirectError(err.toFile()).start())) {
      throw new IllegalStateException(program + " failed: " + Files.readString(err));
    }
    return Files.readAllLines(out);
  }
}
