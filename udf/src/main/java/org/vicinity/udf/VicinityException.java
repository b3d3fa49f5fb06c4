package org.vicinity.udf;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user, and needs no stack trace beside it. */
public class VicinityException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final SqlState state;

  public VicinityException(SqlState state, String message) {
    this(state, message, null);
  }

  public VicinityException(SqlState state, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.state = state;
  }

  public SqlState state() {
    return state;
  }
}
