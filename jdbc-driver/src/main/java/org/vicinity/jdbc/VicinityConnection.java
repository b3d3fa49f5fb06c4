package org.vicinity.jdbc;

import org.vicinity.adapter.runtime.Control;

/** What a connection offers beyond JDBC. Get it with {@code unwrap(VicinityConnection.class)}. */
public interface VicinityConnection {
  /** Hears of long work in the statements that start from now on. A server reports no progress. */
  void setProgressListener(Control.ProgressListener listener);
}
