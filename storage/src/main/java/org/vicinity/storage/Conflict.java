package org.vicinity.storage;

import java.util.Collection;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A statement cannot go on, because of what another transaction has done or is doing. */
final class Conflict extends VicinityException {
  private static final long serialVersionUID = 1;

  /** The locks to wait for; none if the other transaction has committed already. */
  final transient Collection<? extends Locks.Target> awaited;

  Conflict(String name, Collection<? extends Locks.Target> awaited) {
    super(
        SqlState.WRITE_CONFLICT,
        awaited.isEmpty()
            ? "This write to '%s' conflicts with one that was committed after this transaction began writing; roll back and try again"
                .formatted(name)
            : "This write to '%s' conflicts with another transaction that is still open; try again when that has ended"
                .formatted(name));
    this.awaited = awaited;
  }
}
