package org.vicinity.benchmarks;

import java.util.Arrays;
import java.util.List;

/** A titled table of text. */
record TextTable(String title, List<String> header, List<List<String>> lines) {
  void add(Object... cells) {
    lines.add(Arrays.stream(cells).map(String::valueOf).toList());
  }
}
