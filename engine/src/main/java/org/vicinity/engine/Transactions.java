package org.vicinity.engine;

import java.util.function.Supplier;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.schema.Database;
import org.vicinity.engine.parser.Statement;
import org.vicinity.storage.Transaction;

/** Decides when a session's writes are committed. */
final class Transactions {
  private final Transaction current;
  private final Database database;
  private boolean autoCommit = true;

  /** Whether BEGIN has put auto-commit on hold. */
  private boolean begun;

  Transactions(Database database) {
    current = database.store().newTransaction();
    this.database = database;
  }

  Transaction current() {
    return current;
  }

  boolean isAutoCommit() {
    return autoCommit;
  }

  void setAutoCommit(boolean on) {
    if (on && !autoCommit) {
      commit();
    }
    autoCommit = on;
  }

  /** Runs writes, and with auto-commit on, commits all of them or none. */
  <T> T atomically(Supplier<T> writes) {
    if (begun || !autoCommit) {
      return writes.get();
    }
    try {
      T result = writes.get();
      commit();
      return result;
    } catch (RuntimeException | Error e) {
      rollback();
      throw e;
    }
  }

  /** As in PostgreSQL, a needless BEGIN, COMMIT or ROLLBACK is only worth a warning. */
  void cross(Statement.Boundary boundary, Control control) {
    if (boundary == Statement.Boundary.BEGIN) {
      if (begun) {
        control.warn("A transaction is already open");
      }
      begun = true;
      return;
    }
    if (autoCommit && !begun) {
      control.warn("No transaction is open");
    }
    end(boundary == Statement.Boundary.COMMIT ? current::commit : current::rollback);
  }

  void commit() {
    end(current::commit);
  }

  void rollback() {
    end(current::rollback);
  }

  private void end(Runnable ending) {
    boolean wrote = current.hasWrites();
    begun = false;
    ending.run();
    if (wrote) {
      database.dropOrphanedIndexes(current.catalog());
    }
  }
}
