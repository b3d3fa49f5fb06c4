/**
 * The table functions. Each is one class, whose {@link org.vicinity.adapter.function.Signature}
 * drives validation, EXPLAIN and SYS.FUNCTIONS, and whose body calls the {@code udf} module.
 *
 * <p>Depends on {@code index} and the module {@code formats}, not on the planner.
 */
@NullMarked
package org.vicinity.adapter.function;

import org.jspecify.annotations.NullMarked;
