package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a group works with inside its JVM: the data, a scratch folder, and the growing report. */
final class Bench {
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
    new Report(group, Machine.describe(), bench.software, bench.rows, bench.tables)
        .write(Path.of(args[4]));
  }

  /** Times a query as a plain statement, the same text in every round. */
  Timings time(SqlClient db, String sql, List<List<Object>> expected) throws Exception {
    return size.rounds(200, 31)
        .time(() -> db.values(sql), actual -> Agreement.sameRows(sql, expected, actual));
  }

  void add(ReportRow row) {
    rows.add(row);
    System.err.println("  " + String.join(" | ", row.cells()));
  }

  /** Starts a further table, beside that of the comparisons. */
  TextTable table(String name, String... header) {
    TextTable table = new TextTable(name, List.of(header), new ArrayList<>());
    tables.add(table);
    return table;
  }

  void uses(String nameAndVersion) {
    software.add(nameAndVersion);
  }
}
