package org.vicinity.formats.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.layout.GridRows;
import org.vicinity.formats.layout.LayoutFinder;
import org.vicinity.formats.layout.LayoutOptions;
import org.vicinity.formats.layout.RowSample;
import org.vicinity.formats.layout.TableLayout;
import org.vicinity.formats.rows.FileTable;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRowStream;
import org.vicinity.formats.xlsx.Workbook.Sheet;

/** The first table in an xlsx workbook. Its header and types are judged as in delimited text. */
public final class SheetTable implements FileTable {
  private static final int SHEETS_TRIED = 10;
  private static final int MAX_COVER_ROWS = 20;

  private final Workbook workbook;
  private final Sheet sheet;
  private final TableLayout layout;

  private SheetTable(Workbook workbook, Sheet sheet, List<TextRow> top, LayoutOptions options) {
    // A sheet stores no blank cells, so a row's own length says nothing.
    int width = top.stream().mapToInt(TextRow::size).max().orElseThrow();
    top.forEach(row -> row.padTo(width));
    this.workbook = workbook;
    this.sheet = sheet;
    this.layout = LayoutFinder.find(new RowSample(top), options, false);
  }

  /** Passes over empty sheets, and over a cover sheet of a few notes if a table follows it. */
  public static SheetTable of(InputFile file, LayoutOptions options, ReadProgress progress)
      throws IOException {
    Workbook workbook = Workbook.of(file, progress);
    SheetTable cover = null;
    for (Sheet sheet : workbook.sheets().stream().limit(SHEETS_TRIED).toList()) {
      List<TextRow> top;
      try (TextRowStream rows = SheetRows.open(workbook, sheet, options.linesToSkip(), progress)) {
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

  private static List<TextRow> top(TextRowStream rows) throws IOException {
    List<TextRow> top = new ArrayList<>();
    long chars = 0;
    for (TextRow row = rows.next(); row != null; row = rows.next()) {
      top.add(row.copy());
      chars += row.texts().stream().mapToLong(text -> text.length() + 1L).sum();
      if (top.size() == RowSample.ROWS || (top.size() >= 3 && chars > RowSample.SIZE)) {
        break;
      }
    }
    return top;
  }

  @Override
  public TablePass open(ReadProgress progress, ReadReport report) throws IOException {
    TextRowStream rows = SheetRows.open(workbook, sheet, layout.firstLine() - 1, progress);
    return new GridRows(rows, layout, GridRows.Rules.SHEET, report);
  }

  @Override
  public void describe(ReadReport report) {
    report.found("format", "xlsx");
    report.found("sheet", CellText.printable(sheet.name(), 60));
    layout.describe(report);
    if (workbook.sheets().size() > 1) {
      report.warn(
          "of its %s sheets, only %s was read"
              .formatted(workbook.sheets().size(), CellText.show(sheet.name())));
    }
  }

  @Override
  public String rowNoun() {
    return "row";
  }
}
