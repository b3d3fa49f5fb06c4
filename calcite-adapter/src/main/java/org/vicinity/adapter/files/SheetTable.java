package org.vicinity.adapter.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The first visible sheet of an xlsx workbook. Its header and types are judged as in text. */
final class SheetTable implements Table {
  private final Workbook workbook;
  private final Layout layout;

  private SheetTable(Workbook workbook, Layout layout) {
    this.workbook = workbook;
    this.layout = layout;
  }

  static SheetTable of(InputFile file, ReadOptions options, ReadProgress progress)
      throws IOException {
    FileFormat.XLSX.refuse(options.delimiter(), "delimiter");
    FileFormat.XLSX.refuse(options.encoding(), "encoding");
    Workbook workbook = Workbook.of(file, progress);
    List<Row> rows = new ArrayList<>();
    try (Records sheet = SheetRows.open(workbook, options.linesToSkip(), progress)) {
      long chars = 0;
      for (Row row = sheet.next(); row != null; row = sheet.next()) {
        rows.add(row.copy());
        chars += row.texts().stream().mapToLong(text -> text.length() + 1).sum();
        if (rows.size() == Sample.ROWS || (rows.size() >= 3 && chars > Sample.SIZE)) {
          break;
        }
      }
    }
    if (rows.isEmpty()) {
      throw file.error("its sheet " + Cells.show(workbook.sheetName()) + " has no rows");
    }
    // A sheet stores no blank cells, so a row's own length says nothing.
    int width = rows.stream().mapToInt(Row::size).max().orElseThrow();
    rows.forEach(row -> row.padTo(width));
    return new SheetTable(workbook, LayoutFinder.find(new Sample(rows), options, false));
  }

  @Override
  public RowSource open(ReadProgress progress, Report report) throws IOException {
    Records rows = SheetRows.open(workbook, layout.firstLine() - 1, progress);
    return new TableRows(rows, layout, TableRows.Rules.SHEET, report);
  }

  @Override
  public void describe(Report report) {
    report.found("format", "xlsx");
    report.found("sheet", Cells.printable(workbook.sheetName(), 60));
    layout.describe(report);
    if (workbook.visibleSheets() > 1) {
      report.warn(
          "only the first of its %s sheets, %s, was read"
              .formatted(workbook.visibleSheets(), Cells.show(workbook.sheetName())));
    }
  }

  @Override
  public String rowNoun() {
    return "row";
  }
}
