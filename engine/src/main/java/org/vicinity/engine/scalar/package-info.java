/**
 * Which scalar functions a statement may call, and the guards that keep each call within the
 * statement's time and a share of the heap.
 *
 * <p>Calcite generates calls to its own library. {@link org.vicinity.engine.scalar.GuardedCode}
 * reroutes them through {@link org.vicinity.engine.scalar.ScalarGuards}, so plans and their text
 * stay as they are, and casts that Calcite adds by itself are covered too.
 *
 * <p>Depends on no other package of the engine.
 */
@NullMarked
package org.vicinity.engine.scalar;

import org.jspecify.annotations.NullMarked;
