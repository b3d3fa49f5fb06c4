package org.vicinity.formats.rows;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One pass over the data rows of a {@link FileTable}, as text. */
public interface TablePass extends TextRowStream {
  /** A column: its cell in each row, the name it would like, and its type if it has no values. */
  public record Heading(int cell, String name, FileType typeIfEmpty) {
    public Heading(int cell, String name) {
      this(cell, name, FileType.VARCHAR);
    }
  }

  /**
   * Some rows that any thread may read, and that need no closing.
   *
   * @param rejoin tells the pass what was met in them. Its own thread runs this, piece by piece
   */
  record Piece(TextRowStream rows, Runnable rejoin) {}

  /** See {@link SplittableRows#split}. A pass that cannot be cut returns null at once. */
  default @Nullable Piece split(int chars) {
    return null;
  }

  /** After the last row, reports on the pass and returns the columns. */
  List<Heading> finish(IntPredicate cellHasValues);
}
