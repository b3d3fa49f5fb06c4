/**
 * Turns SQL rows into the points and edges of the {@code udf} module, and keeps its indexes in step
 * with changes to those rows. Bad rows are found, and named, here.
 *
 * <p>Depends on {@code cache}.
 */
@NullMarked
package org.vicinity.adapter.index;

import org.jspecify.annotations.NullMarked;
