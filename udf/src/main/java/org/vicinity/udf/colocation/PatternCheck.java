package org.vicinity.udf.colocation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The step in which the algorithms differ: deciding one candidate. Serves one thread. */
interface PatternCheck<E extends Evidence> {
  /** The evidence for a pattern of one feature, in which every point takes part. */
  E single(Feature feature);

  /**
   * The evidence for a pattern, or null if it is not prevalent.
   *
   * @param without for each position in the pattern, the evidence for the rest of it
   */
  @Nullable E check(Pattern pattern, List<E> without);
}
