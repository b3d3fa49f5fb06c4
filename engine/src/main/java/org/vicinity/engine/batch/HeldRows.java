package org.vicinity.engine.batch;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.memory.Charge;

/**
 * The parts of an operator that holds rows, which the statement is charged for until it is closed.
 */
public record HeldRows(Parts parts, Charge charge) implements Parts {
  public static Parts of(Batches batches, Charge charge) {
    return new HeldRows(Parts.ofEach(batches, true), charge);
  }

  @Override
  public @Nullable Batches next() {
    return parts.next();
  }

  @Override
  public boolean allowsReadAhead() {
    return parts.allowsReadAhead();
  }

  @Override
  public void close() {
    try (charge) {
      parts.close();
    }
  }
}
