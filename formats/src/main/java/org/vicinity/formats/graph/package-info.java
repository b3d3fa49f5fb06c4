/**
 * Reads the edges of DIMACS and Matrix Market files.
 *
 * <p>Depends on {@code csv}.
 */
@NullMarked
package org.vicinity.formats.graph;

import org.jspecify.annotations.NullMarked;
