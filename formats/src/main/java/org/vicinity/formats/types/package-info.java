/**
 * Judges each column's type from all its cells, and turns the cells into values. Both passes use
 * all cores where a format can be cut into pieces.
 *
 * <p>Depends on {@code rows} and {@code wkt}.
 */
@NullMarked
package org.vicinity.formats.types;

import org.jspecify.annotations.NullMarked;
