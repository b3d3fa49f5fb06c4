/**
 * The planner rules. They recognise "nearby" in ordinary SQL, and plan it on the indexes. A rewrite
 * only narrows the rows that reach the query's own filters and sorts, which stay in the plan.
 *
 * <p>Depends on {@code rel}.
 */
@NullMarked
package org.vicinity.adapter.rule;

import org.jspecify.annotations.NullMarked;
