/**
 * Co-location mining: which features tend to occur together, and at which points. Start at {@link
 * org.vicinity.udf.colocation.ColocationIndex}.
 *
 * <p>A <em>pattern</em> is a set of features, such as {bar, cafe}. It is <em>prevalent</em> if its
 * participation index reaches the query's threshold. A point <em>takes part</em> in a pattern if it
 * is in one of the pattern's instances.
 *
 * <p>Depends on {@code org.vicinity.udf} and its {@code geometry} package.
 */
@NullMarked
package org.vicinity.udf.colocation;

import org.jspecify.annotations.NullMarked;
