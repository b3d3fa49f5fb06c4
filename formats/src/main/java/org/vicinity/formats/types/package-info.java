/**
 * Judges each column's type from all its cells, and turns the cells into values.
 *
 * <p>Depends on {@code rows} and {@code wkt}.
 */
@NullMarked
package org.vicinity.formats.types;

import org.jspecify.annotations.NullMarked;
