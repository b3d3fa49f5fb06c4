package org.vicinity.adapter.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.vicinity.adapter.files.Workbook.Sheet;

/** The first table in an xlsx workbook. Its header and types are judged as in delimited text. */
final class SheetTable implements Table {
  private static final int SHEETS_TRIED = 10;
  private static final int MAX_COVER_ROWS = 20;

  private final Workbook workbook;
  private final Sheet sheet;
  private final Layout layout;

  private SheetTable(Workbook workbook, Sheet sheet, List<Row> top, ReadOptions options) {
    // A sheet stores no blank cells, so a row's own length says nothing.
    int width = top.stream().mapToInt(Row::size).max().orElseThrow();
    top.forEach(row -> row.padTo(width));
    this.workbook = workbook;
    this.sheet = sheet;
    this.layout = LayoutFinder.find(new Sample(top), options, false);
  }

  /** Passes over empty sheets, and over a cover sheet of a few notes if a table follows it. */
  static SheetTable of(InputFile file, ReadOptions options, ReadProgress progress)
      throws IOException {
    FileFormat.XLSX.refuse(options.delimiter(), "delimiter");
    FileFormat.XLSX.refuse(options.encoding(), "encoding");
    Workbook workbook = Workbook.of(file, progress);
    SheetTable cover = null;
    for (Sheet sheet : workbook.sheets().stream().limit(SHEETS_TRIED).toList()) {
      List<Row> top;
      try (Records rows = SheetRows.open(workbook, sheet, options.linesToSkip(), progress)) {
        top = top(rows);
      }
      if (top.size() > MAX_COVER_ROWS || top.stream().anyMatch(row -> row.filled() > 1)) {
        return new SheetTable(workbook, sheet, top, options);
      }
      if (cover == null && !top.isEmpty()) {
        cover = new SheetTable(workbook, sheet, top, options);
      }
    }
    if (cover == null) {
      throw file.error("it has no rows");
    }
    return cover;
  }

  private static List<Row> top(Records rows) throws IOException {
    List<Row> top = new ArrayList<>();
    long chars = 0;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      top.add(row.copy());
      chars += row.texts().stream().mapToLong(text -> text.length() + 1L).sum();
      if (top.size() == Sample.ROWS || (top.size() >= 3 && chars > Sample.SIZE)) {
        break;
      }
    }
    return top;
  }

  @Override
  public RowSource open(ReadProgress progress, Report report) throws IOException {
    Records rows = SheetRows.open(workbook, sheet, layout.firstLine() - 1, progress);
    return new TableRows(rows, layout, TableRows.Rules.SHEET, report);
  }

  @Override
  public void describe(Report report) {
    report.found("format", "xlsx");
    report.found("sheet", Cells.printable(sheet.name(), 60));
    layout.describe(report);
    if (workbook.sheets().size() > 1) {
      report.warn(
          "of its %s sheets, only %s was read"
              .formatted(workbook.sheets().size(), Cells.show(sheet.name())));
    }
  }

  @Override
  public String rowNoun() {
    return "row";
  }
}
