package org.vicinity.benchmarks;

import java.util.Arrays;
import java.util.List;

/** A table of text, with the name that marks its place in a page. */
record TextTable(String name, List<String> header, List<List<String>> lines) {
  void add(Object... cells) {
    lines.add(Arrays.stream(cells).map(String::valueOf).toList());
  }

  String markdown() {
    StringBuilder text = new StringBuilder(line(header));
    text.append("|---".repeat(header.size())).append("|\n");
    lines.forEach(cells -> text.append(line(cells)));
    return text.toString();
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
