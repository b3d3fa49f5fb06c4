package org.vicinity.formats.xlsx;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.rows.TextRowStream;
import org.vicinity.formats.xlsx.Workbook.Sheet;

/** Streams the rows of a sheet that hold a value. A formula gives the result that was saved. */
final class SheetRows implements TextRowStream {
  private final Workbook workbook;
  private final XmlArchive archive;
  private final List<String> strings;
  private final XmlPart xml;
  private final long skippedRows;
  private final TextRow row = new TextRow();

  private SheetRows(Workbook workbook, Sheet sheet, XmlArchive archive, long skippedRows)
      throws IOException {
    this.workbook = workbook;
    this.archive = archive;
    this.strings = workbook.readStrings(archive);
    this.xml = archive.part(sheet.part());
    this.skippedRows = skippedRows;
  }

  static SheetRows open(Workbook workbook, Sheet sheet, long skippedRows, ReadProgress progress)
      throws IOException {
    XmlArchive archive = XmlArchive.open(workbook.file(), progress);
    try {
      return new SheetRows(workbook, sheet, archive, skippedRows);
    } catch (IOException | RuntimeException e) {
      archive.close();
      throw e;
    }
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    while (xml.nextChild(0)) {
      if (xml.is("row") && xml.depth() == 3) { // Within worksheet and sheetData.
        readRow();
        if (row.line() > skippedRows && row.size() > 0) {
          return row;
        }
      }
    }
    return null;
  }

  private void readRow() throws IOException {
    String number = xml.attribute("r");
    row.start(CellText.isCount(number) ? Long.parseLong(number) : row.line() + 1);
    long chars = 0;
    int cell = -1;
    for (int depth = xml.depth(); xml.nextChild(depth); ) {
      if (xml.is("c")) {
        cell = columnOf(xml.attribute("r"), cell + 1);
        readCell(cell);
        chars += row.text(cell).length();
        if (chars > ReadLimits.ROW_CHARS) {
          throw ReadLimits.rowTooLong(workbook.file(), "row " + row.line());
        }
      }
    }
  }

  /** The column in a reference such as "AB12", counted from 0. */
  private int columnOf(String reference, int otherwise) {
    int column = 0;
    for (int i = 0; i < reference.length() && column <= ReadLimits.COLUMNS; i++) {
      char letter = reference.charAt(i);
      column = letter >= 'A' && letter <= 'Z' ? 26 * column + letter - 'A' + 1 : column;
    }
    int cell = column == 0 ? otherwise : column - 1;
    if (cell >= ReadLimits.COLUMNS) {
      throw ReadLimits.tooManyColumns(workbook.file(), "row " + row.line());
    }
    return cell;
  }

  private void readCell(int cell) throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = "";
    boolean hasFormula = false;
    for (int depth = xml.depth(); xml.nextChild(depth); ) {
      hasFormula |= xml.is("f");
      if (xml.is("v")) {
        value = CellText.trim(xml.text());
      } else if (xml.is("is")) {
        value = xml.richText();
      }
    }
    if (value.isEmpty()) {
      if (hasFormula && !type.equals("str")) {
        row.set(cell, "#UNCALCULATED", Form.STRING); // A stray, where NULL would hide the gap.
      }
      return;
    }
    switch (type) {
      case "", "n" -> workbook.put(row, cell, value, style);
      case "b" -> putText(cell, Boolean.toString(value.equals("1") || value.equals("true")));
      case "s" -> putText(cell, sharedString(value));
      case "str" -> putText(cell, XmlPart.unescape(value));
      default -> putText(cell, value);
    }
  }

  /** Numbers and dates are often stored as text, so text is judged as it is in a CSV file. */
  private void putText(int cell, String text) {
    if (!text.isEmpty()) {
      row.set(cell, text, Form.BARE);
    }
  }

  private String sharedString(String index) {
    if (!CellText.isCount(index) || Long.parseLong(index) >= strings.size()) {
      throw workbook
          .file()
          .error("row " + row.line() + " refers to a text that the workbook lacks");
    }
    return strings.get(Integer.parseInt(index));
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }
}
