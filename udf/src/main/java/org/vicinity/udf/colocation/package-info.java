/**
 * Co-location mining: which features tend to occur together, and at which points.
 *
 * <p>Depends on {@code org.vicinity.udf} and its {@code geometry} package.
 */
@NullMarked
package org.vicinity.udf.colocation;

import org.jspecify.annotations.NullMarked;
