package org.vicinity.formats.csv;

import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRowStream;

/**
 * Gives the rows that {@link CsvRows} would, without copying a cell, in the commonest case: text in
 * memory that has no quotes, a delimiter of one character, and a line end at its end.
 */
final class UnquotedRows implements TextRowStream {
  private final InputFile file;
  private final char[] text;
  private final char delimiter;
  private final boolean spaces;
  private final TextRow row;
  private final CellChars cell = new CellChars();
  private int position;
  private long line;

  UnquotedRows(InputFile file, char[] text, CsvDialect dialect, long linesBefore) {
    this.file = file;
    this.text = text;
    this.delimiter = dialect.delimiter().charAt(0);
    this.spaces = dialect.isSpaces();
    this.row = new TextRow(text);
    this.line = linesBefore;
  }

  @Override
  public @Nullable TextRow next() {
    while (position < text.length) {
      readLine();
      if (CsvRows.hasContent(row)) {
        return row;
      }
    }
    return null;
  }

  private void readLine() {
    row.start(++line);
    int at = position;
    char c;
    do {
      int start = at;
      for (c = text[at]; !endsCell(c); c = text[at]) {
        at++;
      }
      add(start, at++);
    } while (c != '\n' && c != '\r');
    position = c == '\r' && at < text.length && text[at] == '\n' ? at + 1 : at;
  }

  private boolean endsCell(char c) {
    return c == delimiter || (c < ' ' && (spaces || c == '\n' || c == '\r'));
  }

  private void add(int start, int end) {
    cell.pointAt(text, start, end);
    if (!spaces) {
      cell.trim();
    } else if (start == end) {
      return;
    }
    if (row.size() == ReadLimits.COLUMNS) {
      throw ReadLimits.tooManyColumns(file, "line " + line);
    }
    row.addInPlace(cell);
  }

  @Override
  public void close() {}
}
