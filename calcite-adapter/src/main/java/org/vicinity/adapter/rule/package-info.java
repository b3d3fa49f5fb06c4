/**
 * The planner rules. They recognise "nearby" in ordinary SQL, and plan it on the indexes. The
 * query's own conditions and sorts decide whatever an index cannot, to the bit.
 *
 * <p>Depends on {@code rel}.
 */
@NullMarked
package org.vicinity.adapter.rule;

import org.jspecify.annotations.NullMarked;
