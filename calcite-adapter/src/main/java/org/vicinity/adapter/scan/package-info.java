/**
 * Reads the filtered rows of one table, and offers it the comparisons that it may have an index
 * for.
 *
 * <p>Depends on {@code codegen}.
 */
@NullMarked
package org.vicinity.adapter.scan;

import org.jspecify.annotations.NullMarked;
