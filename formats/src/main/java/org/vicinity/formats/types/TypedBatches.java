package org.vicinity.formats.types;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRowStream;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.VectorBuilder;

/** Turns each cell of some rows into a value of its column's type. */
final class TypedBatches implements Batches {
  /** A batch ends once its cells have this many characters, counting one more for each cell. */
  private static final int BATCH_CHARS = 160 << 10;

  private final InputFile file;
  private final TextRowStream rows;
  private final List<TypedColumn> columns;
  private final int[] cells;
  private final ColumnReading.@Nullable CellParser[] parsers;
  private final CellChars text = new CellChars();
  private boolean ended;

  TypedBatches(InputFile file, TextRowStream rows, List<TypedColumn> columns) {
    this.file = file;
    this.rows = rows;
    this.columns = columns;
    this.cells = columns.stream().mapToInt(TypedColumn::cell).toArray();
    this.parsers = new ColumnReading.CellParser[cells.length];
    for (int i = 0; i < cells.length; i++) {
      ColumnReading reading = columns.get(i).reading();
      parsers[i] = reading == null ? null : reading.newParser();
    }
  }

  @Override
  public @Nullable Batch next() {
    TextRow row = nextRow();
    if (row == null) {
      return null;
    }
    int expected = Math.min(4096, BATCH_CHARS / (row.chars() + cells.length));
    VectorBuilder[] vectors = new VectorBuilder[cells.length];
    Arrays.setAll(vectors, i -> new VectorBuilder(columns.get(i).column().type().kind(), expected));
    int size = 0;
    for (int chars = 0; row != null; row = chars < BATCH_CHARS ? nextRow() : null) {
      add(row, vectors);
      chars += row.chars() + cells.length;
      size++;
    }
    return new Batch(size, Arrays.stream(vectors).map(VectorBuilder::build).toList());
  }

  private @Nullable TextRow nextRow() {
    try {
      TextRow row = ended ? null : rows.next();
      ended = row == null;
      return row;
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

  private void add(TextRow row, VectorBuilder[] vectors) {
    for (int i = 0; i < cells.length; i++) {
      row.view(cells[i], text);
      ColumnReading.CellParser parser = parsers[i];
      if (parser == null) {
        vectors[i].add(text.isEmpty() ? null : text.toString());
        continue;
      }
      text.trim();
      if (CellText.meansNull(text)) {
        vectors[i].addNull();
      } else if (!parser.parse(text, row.form(cells[i]), vectors[i])) {
        throw file.changed();
      }
    }
  }
}
