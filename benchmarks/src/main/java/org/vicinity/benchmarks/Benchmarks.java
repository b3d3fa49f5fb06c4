package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command: runs each chosen group in a JVM of its own, then prints the tables. */
@Command(
    name = "benchmarks/run",
    sortOptions = false,
    description = "Runs Vicinity and its peers on the same data, and checks that they agree.")
public final class Benchmarks implements Callable<Integer> {
  private static final Path CHECKOUT = Path.of(System.getProperty("vicinity.checkout", "."));

  @Option(
      names = "--size",
      paramLabel = "tiny|trial|full",
      description = "Tiny generates its data, and trial runs one round. Default: full.")
  private Size size = Size.FULL;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Holds points/ and graphs/. Default: ../shared/data.")
  private Path data = CHECKOUT.resolveSibling("shared/data");

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Some of: ${COMPLETION-CANDIDATES}.")
  private List<Group> groups = List.of(Group.values());

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results gather. Default: benchmarks/target/results.")
  private Path out = CHECKOUT.resolve("benchmarks/target/results");

  @Option(
      names = "--publish",
      description = "Writes the tables into README.md and docs/performance.md.")
  private boolean publish;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Path> missing = size == Size.TINY ? List.of() : new Datasets(data).missing();
    if (!missing.isEmpty()) {
      System.err.println("Missing data: " + missing + ". Give --data, or use --size tiny.");
      return CommandLine.ExitCode.USAGE;
    }
    if (publish && (size != Size.FULL || !Postgres.isAvailable())) {
      System.err.println(
          "--publish needs the full size and PostgreSQL: run it under .ci/postgres.");
      return CommandLine.ExitCode.USAGE;
    }
    Files.createDirectories(out.resolve(size.toString()));
    Path scratch = Files.createTempDirectory("vicinity-benchmarks");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(scratch)));
    if (size == Size.TINY) {
      data = scratch.resolve("data");
      SyntheticData.writeStandIns(new Datasets(data));
    }
    List<Group> failed = new ArrayList<>();
    for (Group group : groups) {
      if (!run(group, Files.createTempDirectory(scratch, group.toString()))) {
        failed.add(group);
      }
    }
    List<Group> absent =
        Stream.of(Group.values()).filter(g -> Files.notExists(reportFile(g))).toList();
    writeUp(publish && absent.isEmpty());
    if (!failed.isEmpty()) {
      System.err.println("FAILED: " + failed);
    }
    if (publish && !absent.isEmpty()) {
      System.err.println("Not published, since these have no results: " + absent);
      return CommandLine.ExitCode.SOFTWARE;
    }
    return failed.isEmpty() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
  }

  /** Runs a group, whose report replaces its last one. A failure does not stop the others. */
  private boolean run(Group group, Path scratch) throws IOException, InterruptedException {
    System.err.println("Running " + group);
    long start = System.nanoTime();
    // A group that fails shows no figures, since its answers may be wrong.
    Files.deleteIfExists(reportFile(group));
    List<String> options = new ArrayList<>(Jvm.options(size, group.heapGigabytes()));
    options.add("-Dvicinity.commit=" + System.getProperty("vicinity.commit", "unknown"));
    boolean passed =
        Jvm.run(options, Bench.class, group.name(), size.name(), data, scratch, reportFile(group));
    System.err.printf(
        "  %s in %s%n", passed ? "done" : "FAILED", Figures.seconds(Timings.secondsSince(start)));
    return passed;
  }

  /** Writes up the reports in the output folder, whichever run left them. */
  private void writeUp(boolean inPlace) throws IOException {
    List<Report> reports = new ArrayList<>();
    for (Group group : Group.values()) {
      if (Files.exists(reportFile(group))) {
        reports.add(Report.read(reportFile(group)));
      }
    }
    for (Map.Entry<String, List<TextTable>> page : Pages.tables(reports).entrySet()) {
      System.out.println("# " + page.getKey() + "\n");
      page.getValue().forEach(table -> System.out.println(Pages.mark(table) + table.markdown()));
      // Filled in every run, so that a table with no place in its page is noticed early.
      Path file = CHECKOUT.resolve(page.getKey());
      String filled = Pages.fill(Files.readString(file), page.getValue());
      if (inPlace) {
        Files.writeString(file, filled);
      }
    }
  }

  private Path reportFile(Group group) {
    return out.resolve(size.toString()).resolve(group + ".json");
  }

  private static void cleanUp(Path scratch) {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      System.err.println("Could not remove " + scratch + ": " + e);
    }
  }
}
