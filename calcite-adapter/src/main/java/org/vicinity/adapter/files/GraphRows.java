package org.vicinity.adapter.files;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.files.Row.Form;

/**
 * The edges of a DIMACS or Matrix Market file, exactly as they are listed.
 *
 * <p>Both formats declare how many nodes and edges follow. Holding them to it catches a download
 * that was cut short, which would otherwise give wrong distances without a word.
 */
final class GraphRows implements RowSource {
  private static final Dialect WORDS = Dialect.SPACES.withoutQuoting();

  private final Records records;
  private final Report report;
  private final GraphHeader header;
  private final NumberScanner numbers = new NumberScanner();
  private final Row edge = new Row();
  private long listed;

  private GraphRows(Records records, GraphHeader header, Report report) {

    this.records = records;
    this.header = header;
    this.report = report;
  }

  static Table table(TextFile text, FileFormat format, long skippedLines, ReadProgress progress)
      throws IOException {
    boolean isDimacs = format == FileFormat.DIMACS;
    GraphHeader header;
    try (Records top = CsvRows.open(text, WORDS, skippedLines, progress)) {
      header =
          isDimacs
              ? GraphHeader.ofDimacs(text.file(), top)
              : GraphHeader.ofMatrixMarket(text.file(), top);
    }
    return new Table() {
      @Override
      public RowSource open(ReadProgress progress, Report report) throws IOException {
        Records body = CsvRows.open(text, WORDS, header.line(), progress);
        return new GraphRows(body, header, report);
      }

      @Override
      public void describe(Report report) {
        text.describe(report, isDimacs ? "DIMACS" : "Matrix Market");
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
  public @Nullable Row next() throws IOException {
    for (Row row = records.next(); row != null; row = records.next()) {
      if (row.text(0).charAt(0) == header.commentMark()) {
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
  private @Nullable String copy(Row row) {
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
        if (!Cells.isCount(text) || Long.parseLong(text) > last) {
          return "has " + Cells.show(text) + " for a node, which must be a number up to " + last;
        }
      } else if (text.indexOf(',') >= 0 || !numbers.scan(text, '.')) {
        return "has " + Cells.show(text) + " for " + columns.get(i) + ", which must be a number";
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
