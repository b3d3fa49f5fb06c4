package org.vicinity.adapter.rel;

import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;

/** Makes the rows of a {@link NativeLeaf} for many outer rows at a time. */
@FunctionalInterface
public interface LateralReader {
  /**
   * Starts a run, on the statement's own thread. The matcher takes batches of the leaf's operands.
   *
   * @param firstOperands the operands' values for the first outer row
   */
  RowMatcher start(Execution execution, @Nullable Object[] firstOperands);
}
