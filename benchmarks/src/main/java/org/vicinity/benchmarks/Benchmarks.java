package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The command: runs each chosen group in a JVM of its own, then writes the tables and the chart.
 */
@Command(
    name = "benchmarks/run",
    sortOptions = false,
    description = "Runs Vicinity and its peers on the same data, and checks that they agree.")
public final class Benchmarks implements Callable<Integer> {
  private static final Path CHECKOUT = Path.of(System.getProperty("vicinity.checkout", "."));

  @Option(
      names = "--size",
      paramLabel = "tiny|full",
      description = "Tiny generates its data and only shows agreement. Default: full.")
  private Size size = Size.FULL;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Holds points/ and graphs/, for the full size. Default: ../shared/data.")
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

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Path> missing = size == Size.FULL ? new Datasets(data).missing() : List.of();
    if (!missing.isEmpty()) {
      System.err.println("Missing data: " + missing + ". Give --data, or use --size tiny.");
      return CommandLine.ExitCode.USAGE;
    }
    Files.createDirectories(out);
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
    publish();
    if (!failed.isEmpty()) {
      System.err.println("FAILED: " + failed);
    }
    return failed.isEmpty() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
  }

  /** Runs a group, whose report replaces its last one. A failure does not stop the others. */
  private boolean run(Group group, Path scratch) throws IOException, InterruptedException {
    System.err.println("Running " + group);
    long start = System.nanoTime();
    Report.failed(group).write(reportFile(group));
    List<String> options = new ArrayList<>(Jvm.options(size, group.heapGigabytes()));
    options.add("-Dvicinity.checkout=" + CHECKOUT);
    options.add("-Dvicinity.commit=" + System.getProperty("vicinity.commit", "unknown"));
    boolean passed =
        Jvm.run(options, Bench.class, group.name(), size, data, scratch, reportFile(group));
    System.err.printf(
        "  %s in %s%n", passed ? "done" : "FAILED", Figures.seconds(Timings.secondsSince(start)));
    return passed;
  }

  /** Writes up the reports in the output folder, whichever run left them. */
  private void publish() throws IOException {
    List<Report> reports = new ArrayList<>();
    for (Group group : Group.values()) {
      if (Files.exists(reportFile(group))) {
        reports.add(Report.read(reportFile(group)));
      }
    }
    String markdown = Markdown.page(size, reports);
    System.out.print(markdown);
    Files.writeString(out.resolve("performance.md"), markdown);
    Chart.write(
        reports.stream().flatMap(report -> report.rows().stream()).toList(),
        out.resolve("performance.png"));
    System.err.println("Wrote performance.md and performance.png in " + out);
  }

  private Path reportFile(Group group) {
    return out.resolve(group + "." + size.name().toLowerCase(Locale.ROOT) + ".json");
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
