package org.vicinity.formats.types;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRowStream;

/** What a run of rows shows about the type of each column. */
public final class TableEvidence {
  private final @Nullable DatePattern datePattern;
  private final boolean startsAtTop;
  private final List<ColumnEvidence> columns = new ArrayList<>();
  private long rowCount;

  TableEvidence(@Nullable DatePattern datePattern) {
    this(datePattern, true);
  }

  private TableEvidence(@Nullable DatePattern datePattern, boolean startsAtTop) {
    this.datePattern = datePattern;
    this.startsAtTop = startsAtTop;
  }

  void see(TextRowStream rows) throws IOException {
    CellChars text = new CellChars();
    for (TextRow row = rows.next(); row != null; row = rows.next()) {
      see(row, text);
    }
  }

  private void see(TextRow row, CellChars text) {
    rowCount++;
    for (int cell = 0; cell < row.size(); cell++) {
      row.view(cell, text);
      if (!text.isEmpty()) {
        column(cell).see(text, row.form(cell), row.line());
      }
    }
  }

  /** Blank evidence for another thread to fill from rows further down, to be appended later. */
  TableEvidence forLaterRows() {
    TableEvidence later = new TableEvidence(datePattern, false);
    for (int cell = 0; cell < columns.size(); cell++) {
      later.column(cell).tryOnlyAs(columns.get(cell));
    }
    return later;
  }

  /** Takes in the evidence of the rows that come next. */
  void append(TableEvidence next) {
    rowCount += next.rowCount;
    for (int cell = 0; cell < next.columns.size(); cell++) {
      column(cell).append(next.columns.get(cell));
    }
  }

  public long rowCount() {
    return rowCount;
  }

  public boolean hasValues(int cell) {
    return column(cell).hasValues();
  }

  ColumnEvidence column(int cell) {
    while (columns.size() <= cell) {
      columns.add(new ColumnEvidence(datePattern, startsAtTop));
    }
    return columns.get(cell);
  }

  List<ColumnEvidence> columns() {
    return columns;
  }
}
