package org.vicinity.adapter.files;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A stream of rows of text. */
interface Records extends Closeable {
  /** Returns the next row, which the following call may overwrite, or null at the end. */
  @Nullable Row next() throws IOException;
}
