package org.vicinity.adapter.runtime;

import java.time.Duration;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A statement ran out of time, which JDBC tells apart from being cancelled. */
public final class TimeLimitException extends VicinityException {
  private static final long serialVersionUID = 1;

  TimeLimitException(Duration limit) {
    this(
        "The statement was cancelled: timeout after "
            + Arguments.show(limit.toMillis() / 1000.0)
            + " s");
  }

  /** For a time limit that a server has reported. */
  public TimeLimitException(String message) {
    super(SqlState.CANCELLED, message);
  }
}
