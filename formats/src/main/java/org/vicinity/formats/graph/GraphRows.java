package org.vicinity.formats.graph;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.csv.CsvDialect;
import org.vicinity.formats.csv.CsvRows;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileTable;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.rows.TextRowStream;
import org.vicinity.formats.text.TextFile;
import org.vicinity.formats.types.NumberScanner;

/**
 * The edges of a DIMACS or Matrix Market file, exactly as they are listed.
 *
 * <p>Both formats declare how many nodes and edges follow. Holding them to it catches a download
 * that was cut short, which would otherwise give wrong distances without a word.
 */
public final class GraphRows implements TablePass {
  private static final CsvDialect WORDS = CsvDialect.SPACES.withoutQuoting();

  private final TextRowStream records;
  private final ReadReport report;
  private final GraphHeader header;
  private final NumberScanner numbers = new NumberScanner();
  private final TextRow edge = new TextRow();
  private long listed;

  private GraphRows(TextRowStream records, GraphHeader header, ReadReport report) {

    this.records = records;
    this.header = header;
    this.report = report;
  }

  public static FileTable dimacs(TextFile text, long skippedLines, ReadProgress progress)
      throws IOException {
    try (TextRowStream top = CsvRows.open(text, WORDS, skippedLines, progress)) {
      return table(text, "DIMACS", GraphHeader.ofDimacs(text.file(), top));
    }
  }

  public static FileTable matrixMarket(TextFile text, long skippedLines, ReadProgress progress)
      throws IOException {
    try (TextRowStream top = CsvRows.open(text, WORDS, skippedLines, progress)) {
      return table(text, "Matrix Market", GraphHeader.ofMatrixMarket(text.file(), top));
    }
  }

  private static FileTable table(TextFile text, String formatName, GraphHeader header) {
    return new FileTable() {
      @Override
      public TablePass open(ReadProgress progress, ReadReport report) throws IOException {
        TextRowStream body = CsvRows.open(text, WORDS, header.line(), progress);
        return new GraphRows(body, header, report);
      }

      @Override
      public void describe(ReadReport report) {
        text.describe(report, formatName);
        report.found("nodes", Long.toString(Math.max(header.sources(), header.targets())));
        if (!header.direction().isEmpty()) {
          report.found("edges", header.direction());
        }
        if (header.sources() != header.targets()) {
          report.warn("the matrix is not square, so equal src and dst may not be the same node");
        }
      }
    };
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    for (TextRow row = records.next(); row != null; row = records.next()) {
      if (row.initial(0) == header.commentMark()) {
        continue;
      }
      listed++;
      String fault = copy(row);
      if (fault == null) {
        return edge;
      }
      report.badRow(row.line(), fault, "Mend it");
    }
    return null;
  }

  /** Copies the row's numbers to {@link #edge}, or returns what is wrong with them. */
  private @Nullable String copy(TextRow row) {
    int first = header.tag().isEmpty() ? 0 : 1;
    List<String> columns = header.columns();
    if (row.size() != first + columns.size() || (first == 1 && !row.text(0).equals(header.tag()))) {
      return "is not of the form '"
          + (header.tag() + " " + String.join(" ", columns)).strip()
          + "'";
    }
    edge.start(row.line());
    for (int i = 0; i < columns.size(); i++) {
      String text = row.text(first + i);
      if (i < header.nodeColumns()) {
        long last = i == 0 ? header.sources() : header.targets();
        // Both formats count from 1, but files that count from 0 are common and unambiguous.
        if (!CellText.isCount(text) || Long.parseLong(text) > last) {
          return "has " + CellText.show(text) + " for a node, which must be a number up to " + last;
        }
      } else if (text.indexOf(',') >= 0 || !numbers.scan(CellChars.of(text), '.')) {
        return "has " + CellText.show(text) + " for " + columns.get(i) + ", which must be a number";
      }
      edge.add(text, Form.NUMBER);
    }
    return null;
  }

  @Override
  public List<Heading> finish(IntPredicate cellHasValues) {
    if (listed != header.entries()) {
      report.incomplete(
          "line %s declares %s entries, but %s follow"
              .formatted(header.line(), header.entries(), listed));
    }
    return IntStream.range(0, header.columns().size())
        .mapToObj(i -> new Heading(i, header.columns().get(i), FileType.BIGINT))
        .toList();
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
