/**
 * Keeps the heap from filling, by refusing the statement that would fill it.
 *
 * <p>For Vicinity's own modules. Depends on the root package alone.
 */
@NullMarked
package org.vicinity.udf.memory;

import org.jspecify.annotations.NullMarked;
