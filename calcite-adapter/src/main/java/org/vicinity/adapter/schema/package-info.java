/**
 * Tables as Calcite sees them: stored tables, and the SYS schema.
 *
 * <p>Depends on {@code function}, {@code index}, {@code runtime} and {@code storage}.
 */
@NullMarked
package org.vicinity.adapter.schema;

import org.jspecify.annotations.NullMarked;
