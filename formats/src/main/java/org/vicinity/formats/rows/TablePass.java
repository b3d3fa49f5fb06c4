package org.vicinity.formats.rows;

import java.util.List;
import java.util.function.IntPredicate;

/** One pass over the data rows of a {@link FileTable}, as text. */
public interface TablePass extends TextRowStream {
  /** A column: its cell in each row, the name it would like, and its type if it has no values. */
  public record Heading(int cell, String name, FileType typeIfEmpty) {
    public Heading(int cell, String name) {
      this(cell, name, FileType.VARCHAR);
    }
  }

  /** After the last row, reports on the pass and returns the columns. */
  List<Heading> finish(IntPredicate cellHasValues);
}
