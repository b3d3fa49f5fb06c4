package org.vicinity.adapter.operator;

import java.util.function.Supplier;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;

/** Presents rows to Calcite's operators. The work starts when the first row is asked for. */
final class RowEnumerator implements Enumerator<@Nullable Object>, Execution.Held {
  private final Supplier<Rows> opener;
  private final Execution execution;
  private final boolean bareValues;
  private @Nullable Rows rows;
  private @Nullable Object current;

  RowEnumerator(Supplier<Rows> opener, Execution execution, boolean bareValues) {
    this.opener = opener;
    this.execution = execution;
    this.bareValues = bareValues;
  }

  @Override
  public @Nullable Object current() {
    return current;
  }

  @Override
  public boolean moveNext() {
    if (rows == null) {
      rows = opener.get();
      // Calcite does not close every input after a failure, and a file must not stay open.
      execution.hold(this, this);
    }
    execution.tick();
    @Nullable Object[] row = rows.next();
    if (row == null) {
      close();
      return false;
    }
    current = bareValues ? row[0] : row;
    return true;
  }

  @Override
  public void reset() {
    close();
    rows = null;
  }

  @Override
  public void close() {
    execution.letGo(this);
  }

  @Override
  public void release() {
    if (rows != null) {
      rows.close();
    }
    rows = Rows.empty();
  }
}
