package org.vicinity.adapter.files;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file with its format and layout settled, whose rows can be read any number of times. */
interface Table {
  /** Starts a pass. Whatever the pass leaves out or doubts goes to {@code report}. */
  RowSource open(ReadProgress progress, Report report) throws IOException;

  /** Reports what was settled before the first pass. */
  void describe(Report report);

  /** What a message calls a row's place in the file. */
  default String rowNoun() {
    return "line";
  }

  /** The text between cells, which hints at the decimal mark; empty if the format has none. */
  default String delimiter() {
    return "";
  }

  /** The same table with quotes as ordinary text, or null if it cannot be meant that way. */
  default @Nullable Table withoutQuoting(ReadProgress progress) throws IOException {
    return null;
  }
}
