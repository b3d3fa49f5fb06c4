package org.vicinity.formats.rows;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.io.ReadReport;

/** A file with its format and layout settled, whose rows can be read any number of times. */
public interface FileTable {
  /** Starts a pass. Whatever the pass leaves out or doubts goes to {@code report}. */
  TablePass open(ReadProgress progress, ReadReport report) throws IOException;

  /** Reports what was settled before the first pass. */
  void describe(ReadReport report);

  /** What a message calls a row's place in the file. */
  default String rowNoun() {
    return "line";
  }

  /** The text between cells, which hints at the decimal mark; empty if the format has none. */
  default String delimiter() {
    return "";
  }

  /** The same table with quotes as ordinary text, or null if it cannot be meant that way. */
  default @Nullable FileTable withoutQuoting(ReadProgress progress) throws IOException {
    return null;
  }
}
