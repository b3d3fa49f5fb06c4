/**
 * Plan nodes that make Calcite's own operators obey cancellation and the limits on memory.
 *
 * <p>Depends on no other package of the engine.
 */
@NullMarked
package org.vicinity.engine.guard;

import org.jspecify.annotations.NullMarked;
