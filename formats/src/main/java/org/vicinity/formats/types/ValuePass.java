package org.vicinity.formats.types;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;

/** The second pass over a file, which makes batches of its pieces on all cores. */
public final class ValuePass implements Batches {
  private final InputFile file;
  private final TablePass source;
  private final Batches pieces;
  private final Batches rest;
  private long rowsLeft;
  private boolean closed;

  public ValuePass(
      InputFile file, TablePass source, int pieceChars, List<TypedColumn> columns, long rowCount) {
    this.file = file;
    this.source = source;
    this.rowsLeft = rowCount;
    Parts parts =
        () -> {
          TablePass.Piece piece = source.split(pieceChars);
          return piece == null ? null : new TypedBatches(file, piece.rows(), columns);
        };
    // About what short cells take as strings. Numbers take a quarter of it.
    this.pieces = parts.read(batch -> 32L * batch.size() * batch.width());
    this.rest = new TypedBatches(file, source, columns);
  }

  @Override
  public @Nullable Batch next() {
    if (closed) {
      return null;
    }
    Batch batch = pieces.next();
    batch = batch != null ? batch : rest.next();
    if (batch != null) {
      rowsLeft -= batch.size();
      return batch;
    }
    close();
    file.requireUnchanged();
    if (rowsLeft != 0) {
      throw file.changed();
    }
    return null;
  }

  @Override
  public void close() {
    closed = true;
    pieces.close();
    try {
      source.close();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
