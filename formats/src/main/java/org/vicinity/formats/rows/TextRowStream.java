package org.vicinity.formats.rows;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A stream of rows of text. */
public interface TextRowStream extends Closeable {
  /** Returns the next row, which the following call may overwrite, or null at the end. */
  @Nullable TextRow next() throws IOException;
}
