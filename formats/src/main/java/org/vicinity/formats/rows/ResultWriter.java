package org.vicinity.formats.rows;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes one result in one format. */
public interface ResultWriter {
  /** Takes a row, which it may keep. */
  void write(@Nullable String[] row) throws IOException;

  /** Writes whatever follows the last row. */
  void finish() throws IOException;
}
