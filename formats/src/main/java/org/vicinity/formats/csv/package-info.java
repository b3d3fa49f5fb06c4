/**
 * Reads delimited text, SNAP edge lists included, and writes CSV.
 *
 * <p>Depends on {@code text} and {@code layout}.
 */
@NullMarked
package org.vicinity.formats.csv;

import org.jspecify.annotations.NullMarked;
