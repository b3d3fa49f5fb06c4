package org.vicinity.jdbc.wire;

/** What Vicinity's driver and server add to Avatica's protocol. Other clients need none of it. */
public final class Headers {
  /** On a request: the statement's time limit in milliseconds, or 0. It also asks for warnings. */
  public static final String TIME_LIMIT = "Vicinity-Time-Limit";

  /** On a response, once for each warning that the run has given so far, URL-encoded. */
  public static final String WARNING = "Vicinity-Warning";

  /** On every response: the name of the {@link Serialization} that the server speaks. */
  public static final String SERIALIZATION = "Vicinity-Serialization";

  /** The error code of a statement that ran out of time, whose SQLSTATE is that of a cancel. */
  public static final int TIME_LIMIT_ERROR_CODE = 57;

  private Headers() {}
}
