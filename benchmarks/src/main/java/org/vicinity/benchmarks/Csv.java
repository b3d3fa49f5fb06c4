package org.vicinity.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Reads and writes the benchmarks' own CSV files, apart from the reader that they measure. */
final class Csv {
  private Csv() {}

  /** Reads the rows of a gzipped file. */
  static void read(Path file, Consumer<NamedCsvRecord> action) throws IOException {
    try (InputStream bytes = new GZIPInputStream(Files.newInputStream(file));
        CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(bytes)) {
      rows.forEach(action);
    }
  }

  /** Writes a file, gzipped if its name says so, and returns its path. */
  static Path write(Path file, List<String> header, int rows, IntFunction<List<?>> row)
      throws IOException {
    Files.createDirectories(file.getParent());
    try (OutputStream bytes = Files.newOutputStream(file);
        CsvWriter csv =
            CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes)) {
      csv.writeRecord(header);
      for (int i = 0; i < rows; i++) {
        csv.writeRecord(row.apply(i).stream().map(String::valueOf).toList());
      }
    }
    return file;
  }
}
