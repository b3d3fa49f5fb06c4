package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A table's bytes in the file are not the ones that were written. */
final class Damage extends VicinityException {
  private static final long serialVersionUID = 1;

  Damage(@Nullable String message, Exception cause) {
    super(SqlState.IO_ERROR, requireNonNull(message), cause);
  }
}
