package org.vicinity.engine.analysis;

import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The statement cannot be planned until its parameters' values are known, as with a file's path.
 */
public final class ValuesNeededException extends VicinityException {
  private static final long serialVersionUID = 1;

  ValuesNeededException() {
    super(SqlState.BAD_STATEMENT, "The statement cannot be planned without its parameters' values");
  }
}
