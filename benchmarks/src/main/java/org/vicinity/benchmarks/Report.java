package org.vicinity.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What one group measured. It is kept as a file, so that separate runs add up to one page. */
record Report(
    Group group,
    boolean passed,
    String machine,
    List<String> software,
    List<ReportRow> rows,
    List<TextTable> tables) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A failed group shows no figures, since its answers may be wrong. */
  static Report failed(Group group) {
    return new Report(group, false, "", List.of(), List.of(), List.of());
  }

  static Report read(Path file) throws IOException {
    return JSON.readValue(file.toFile(), Report.class);
  }

  void write(Path file) throws IOException {
    JSON.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), this);
  }
}
