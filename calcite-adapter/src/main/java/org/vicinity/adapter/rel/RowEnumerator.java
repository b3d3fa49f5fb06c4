package org.vicinity.adapter.rel;

import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;

/** Presents rows to Calcite's operators. The work starts when the first row is asked for. */
final class RowEnumerator implements Enumerator<@Nullable Object> {
  private final LeafReader source;
  private final @Nullable Object[] operands;
  private final boolean bareValues;

  /** A host's statement lasts only as long as something holds its context. */
  private final DataContext root;

  private @Nullable Reader reader;
  private @Nullable Object current;

  /** Calcite does not close every input after a failure, so the statement holds each open one. */
  private static final class Reader implements Execution.Held {
    final Execution execution;
    Rows rows = Rows.empty();

    Reader(Execution execution) {
      this.execution = execution;
      execution.readerOpened();
      execution.hold(this, this);
    }

    @Override
    public void release() {
      Rows open = rows;
      rows = Rows.empty();
      open.close();
      execution.readerClosed();
    }
  }

  RowEnumerator(
      LeafReader source, @Nullable Object[] operands, DataContext root, boolean bareValues) {
    this.source = source;
    this.operands = operands;
    this.root = root;
    this.bareValues = bareValues;
  }

  @Override
  public @Nullable Object current() {
    return current;
  }

  @Override
  public boolean moveNext() {
    if (reader == null) {
      reader = new Reader(Execution.of(root));
      reader.rows = source.open(reader.execution, operands);
    }
    reader.execution.tick();
    @Nullable Object[] row = reader.rows.next();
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
    reader = null;
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.execution.letGo(reader);
    }
  }
}
