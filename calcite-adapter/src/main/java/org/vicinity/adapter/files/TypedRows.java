package org.vicinity.adapter.files;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The second pass over a file, which turns each cell into a value of its column's type. */
final class TypedRows implements RowReader {
  private final InputFile file;
  private final RowSource source;
  private final int[] cells;
  private final Reading.@Nullable Parser[] parsers;
  private long rowsLeft;
  private boolean closed;

  TypedRows(InputFile file, RowSource source, List<TypedColumn> columns, long rowCount) {
    this.file = file;
    this.source = source;
    this.rowsLeft = rowCount;
    this.cells = columns.stream().mapToInt(TypedColumn::cell).toArray();
    this.parsers = new Reading.Parser[cells.length];
    for (int i = 0; i < cells.length; i++) {
      Reading reading = columns.get(i).reading();
      parsers[i] = reading == null ? null : reading.newParser();
    }
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    if (closed) {
      return null;
    }
    Row row = nextRow();
    if (row == null) {
      close();
      file.requireUnchanged();
      if (rowsLeft != 0) {
        throw file.changed();
      }
      return null;
    }
    rowsLeft--;
    @Nullable Object[] values = new Object[cells.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row, cells[i], parsers[i]);
    }
    return values;
  }

  private @Nullable Row nextRow() {
    try {
      return source.next();
    } catch (IOException e) {
      file.requireUnchanged();
      throw file.unreadable(e);
    } catch (VicinityException e) {
      if (e.state() == SqlState.BAD_FILE_FORMAT) {
        file.requireUnchanged();
      }
      throw e;
    }
  }

  private @Nullable Object value(Row row, int cell, Reading.@Nullable Parser parser) {
    String text = row.text(cell);
    if (parser == null) {
      return text.isEmpty() ? null : text;
    }
    text = Cells.trim(text);
    if (Cells.meansNull(text)) {
      return null;
    }
    Object value = parser.parse(text, row.form(cell));
    if (value == null) {
      throw file.changed();
    }
    return value;
  }

  @Override
  public void close() {
    closed = true;
    try {
      source.close();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
