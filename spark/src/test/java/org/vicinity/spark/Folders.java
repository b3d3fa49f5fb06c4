package org.vicinity.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads what the job wrote. */
final class Folders {
  private Folders() {}

  /** The lines of a folder's CSV files in the order of their names, without their headers. */
  static List<String> csvLines(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".csv")).sorted().toList()) {
        Files.readAllLines(file).stream().skip(1).forEach(lines::add);
      }
    }
    return lines;
  }
}
