package org.vicinity.cli.output;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes one result in one format. */
interface RowWriter {
  /** Takes a row, which it may keep. */
  void write(@Nullable String[] row) throws IOException;

  /** Writes whatever follows the last row. */
  void finish() throws IOException;
}
