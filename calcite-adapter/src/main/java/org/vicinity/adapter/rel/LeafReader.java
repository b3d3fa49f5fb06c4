package org.vicinity.adapter.rel;

import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;

/** Makes the rows of a {@link NativeLeaf}. It holds no plan node, and any thread may use it. */
@FunctionalInterface
public interface LeafReader {
  /** {@code operands} are the values of {@link NativeLeaf#operands}, in the internal form. */
  Rows open(Execution execution, @Nullable Object[] operands);
}
