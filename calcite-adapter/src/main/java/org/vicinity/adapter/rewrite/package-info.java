/**
 * Recognises "nearby" in ordinary SQL, and plans it on the indexes. A rewrite only narrows the rows
 * that reach the query's own filters and sorts, which stay in the plan.
 *
 * <p>Depends on {@code operator}, {@code spatial} and what they depend on.
 */
@NullMarked
package org.vicinity.adapter.rewrite;

import org.jspecify.annotations.NullMarked;
