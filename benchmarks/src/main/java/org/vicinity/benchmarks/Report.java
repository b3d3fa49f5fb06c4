package org.vicinity.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What one group measured. It is kept as a file, so that separate runs add up to one page. */
record Report(
    Group group,
    String machine,
    List<String> software,
    List<ReportRow> rows,
    List<TextTable> tables) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static Report read(Path file) throws IOException {
    return JSON.readValue(file.toFile(), Report.class);
  }

  void write(Path file) throws IOException {
    JSON.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), this);
  }
}
