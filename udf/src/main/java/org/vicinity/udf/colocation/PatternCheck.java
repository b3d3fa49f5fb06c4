package org.vicinity.udf.colocation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The step in which the algorithms differ: deciding one candidate. Serves one thread. */
interface PatternCheck<E extends CheckResult> {
  /** The result for a pattern of one feature, in which every point takes part. */
  E single(Feature feature);

  /**
   * The result for a pattern, or null if it is not prevalent.
   *
   * @param without the results of its sub-patterns: for {A, B, C}, those of {B, C}, {A, C} and {A,
   *     B}
   */
  @Nullable E check(Pattern pattern, List<E> without);
}
