package org.vicinity.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of the README and the performance page. Each follows a comment that names it. */
final class Pages {
  static final String README = "README.md";
  static final String PERFORMANCE = "docs/performance.md";

  private Pages() {}

  /** The tables that these reports fill, by the path of their page. */
  static Map<String, List<TextTable>> tables(List<Report> reports) {
    TextTable setting = new TextTable("setting", List.of("Machine", "Software"), new ArrayList<>());
    setting.add(
        distinct(reports.stream().map(Report::machine)),
        distinct(reports.stream().flatMap(report -> report.software().stream())));
    List<TextTable> tables = new ArrayList<>(List.of(setting));
    List<List<String>> headlines = new ArrayList<>();
    for (Report report : reports) {
      tables.add(
          new TextTable(
              report.group().toString(),
              ReportRow.HEADER,
              report.rows().stream().map(ReportRow::cells).toList()));
      tables.addAll(report.tables());
      report.rows().stream()
          .filter(ReportRow::headline)
          .forEach(row -> headlines.add(row.headlineCells()));
    }
    TextTable headline = new TextTable("headlines", ReportRow.HEADLINE_HEADER, headlines);
    return new TreeMap<>(Map.of(PERFORMANCE, tables, README, List.of(headline)));
  }

  /** The page's text, with each table in place of the one that has its name. */
  static String fill(String page, List<TextTable> tables) {
    String filled = page;
    for (TextTable table : tables) {
      Matcher old = Pattern.compile(Pattern.quote(mark(table)) + "(?:\\|.*\n)+").matcher(filled);
      Agreement.require(old.find(), "The page has no table after " + mark(table));
      filled = old.replaceFirst(Matcher.quoteReplacement(mark(table) + table.markdown()));
    }
    return filled;
  }

  static String mark(TextTable table) {
    return "<!-- benchmarks: " + table.name() + " -->\n\n";
  }

  private static String distinct(Stream<String> items) {
    return items.distinct().collect(Collectors.joining("; "));
  }
}
