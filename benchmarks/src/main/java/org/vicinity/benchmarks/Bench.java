package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.vicinity.udf.Budget;

/** What a group works with inside its JVM: the data, a scratch folder, and the growing report. */
final class Bench {
  /** The operators may use the whole heap, which is sized for each group. */
  static final Budget BUDGET = new Budget(Runtime.getRuntime().maxMemory(), () -> {});

  final Size size;
  final Datasets data;
  final Path scratch;

  private final List<ReportRow> rows = new ArrayList<>();
  private final List<TextTable> tables = new ArrayList<>();
  private final List<String> software = new ArrayList<>();

  Bench(Size size, Datasets data, Path scratch) {
    this.size = size;
    this.data = data;
    this.scratch = scratch;
  }

  /** Takes a group, a size, the data folder, a scratch folder and the file for the report. */
  public static void main(String[] args) throws Exception {
    Group group = Group.valueOf(args[0]);
    Bench bench =
        new Bench(Size.valueOf(args[1]), new Datasets(Path.of(args[2])), Path.of(args[3]));
    bench.uses("Vicinity " + System.getProperty("vicinity.commit"));
    bench.uses(System.getProperty("java.vm.name") + " " + Runtime.version());
    group.run(bench);
    new Report(group, true, Machine.describe(), bench.software, bench.rows, bench.tables)
        .write(Path.of(args[4]));
  }

  /** So many rounds at full size; the tiny size times one. */
  Rounds rounds(int warmUps, int timed) {
    return new Rounds(size.pick(0, warmUps), size.pick(1, timed));
  }

  /** Repeats short work for long enough that the JIT compiler is done with it. */
  void warmUp(Callable<?> work) throws Exception {
    long start = System.nanoTime();
    do {
      work.call();
    } while (Timings.secondsSince(start) < size.pick(0, 2));
  }

  void add(ReportRow row) {
    rows.add(row);
    System.err.println("  " + String.join(" | ", row.cells()));
  }

  /** Starts a table of figures that have no target. */
  TextTable table(String title, String... header) {
    TextTable table = new TextTable(title, List.of(header), new ArrayList<>());
    tables.add(table);
    return table;
  }

  void uses(String nameAndVersion) {
    software.add(nameAndVersion);
  }
}
