package org.vicinity.formats.types;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.BatchBuilder;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ValueKind;

/** The second pass over a file, which turns each cell into a value of its column's type. */
public final class TypedBatches implements Batches {
  private final InputFile file;
  private final TablePass source;
  private final int[] cells;
  private final ColumnReading.@Nullable CellParser[] parsers;
  private final List<ValueKind> kinds;
  private long chars;
  private long rowsLeft;
  private boolean closed;

  public TypedBatches(InputFile file, TablePass source, List<TypedColumn> columns, long rowCount) {
    this.file = file;
    this.source = source;
    this.rowsLeft = rowCount;
    this.kinds = columns.stream().map(column -> column.column().type().kind()).toList();
    this.cells = columns.stream().mapToInt(TypedColumn::cell).toArray();
    this.parsers = new ColumnReading.CellParser[cells.length];
    for (int i = 0; i < cells.length; i++) {
      ColumnReading reading = columns.get(i).reading();
      parsers[i] = reading == null ? null : reading.newParser();
    }
  }

  @Override
  public @Nullable Batch next() {
    BatchBuilder batch = new BatchBuilder(kinds, 0);
    for (chars = 0; chars < 1 << 17; ) {
      @Nullable Object[] values = nextValues();
      if (values == null) {
        break;
      }
      batch.addRow(values);
    }
    return batch.size() == 0 ? null : batch.build();
  }

  private @Nullable Object @Nullable [] nextValues() {
    if (closed) {
      return null;
    }
    TextRow row = nextRow();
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

  private @Nullable TextRow nextRow() {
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

  private @Nullable Object value(TextRow row, int cell, ColumnReading.@Nullable CellParser parser) {
    String text = row.text(cell);
    chars += text.length() + 1;
    if (parser == null) {
      return text.isEmpty() ? null : text;
    }
    text = CellText.trim(text);
    if (CellText.meansNull(text)) {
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
