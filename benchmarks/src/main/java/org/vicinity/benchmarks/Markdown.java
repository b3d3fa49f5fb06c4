package org.vicinity.benchmarks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes reports as the figures of the performance page. */
final class Markdown {
  private Markdown() {}

  static String page(Size size, List<Report> reports) {
    StringBuilder page = new StringBuilder("## Results\n\n");
    if (size == Size.TINY) {
      page.append(
          "Tiny size: the data are small generated stand-ins, and the figures mean nothing.\n\n");
    }
    List<Report> passed = reports.stream().filter(Report::passed).toList();
    page.append(sentence("Machine", passed.stream().map(Report::machine)));
    page.append(
        sentence("Software", passed.stream().flatMap(report -> report.software().stream())));
    page.append(
        sentence(
            "**Failed**", reports.stream().filter(report -> !report.passed()).map(Report::group)));
    page.append(
        sentence(
            "Not run",
            Stream.of(Group.values())
                .filter(group -> reports.stream().noneMatch(report -> report.group() == group))));
    page.append("![Each ratio against its target](performance.png)\n");
    List<List<String>> targets =
        passed.stream().flatMap(report -> report.rows().stream()).map(ReportRow::cells).toList();
    append(page, new TextTable("Targets", ReportRow.HEADER, targets));
    passed.forEach(report -> report.tables().forEach(table -> append(page, table)));
    return page.toString();
  }

  private static String sentence(String label, Stream<?> items) {
    String list = items.map(String::valueOf).distinct().collect(Collectors.joining("; "));
    return list.isEmpty() ? "" : label + ": " + list + ".\n\n";
  }

  private static void append(StringBuilder page, TextTable table) {
    page.append("\n### ").append(table.title()).append("\n\n").append(line(table.header()));
    page.append("|---".repeat(table.header().size())).append("|\n");
    table.lines().forEach(cells -> page.append(line(cells)));
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
