package org.vicinity.server;

import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A request that is turned away unread, with an HTTP status of its own. */
final class Refusal extends VicinityException {
  private static final long serialVersionUID = 1;

  final int status;

  Refusal(int status, SqlState state, String message) {
    super(state, message);
    this.status = status;
  }
}
