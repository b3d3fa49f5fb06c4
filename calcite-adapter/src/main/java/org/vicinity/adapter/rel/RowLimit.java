package org.vicinity.adapter.rel;

import com.google.common.math.LongMath;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;

/** How many rows an OFFSET and a LIMIT read between them. */
public record RowLimit(Operands.Hints offsetAndFetch) {
  /** Empty if either is NULL or negative: what that means is for the LIMIT itself to say. */
  OptionalLong count(Execution execution) {
    @Nullable Object[] values = offsetAndFetch.evaluate(execution);
    return values != null
            && values[0] instanceof Number offset
            && values[1] instanceof Number fetch
            && offset.longValue() >= 0
            && fetch.longValue() >= 0
        ? OptionalLong.of(LongMath.saturatedAdd(offset.longValue(), fetch.longValue()))
        : OptionalLong.empty();
  }
}
