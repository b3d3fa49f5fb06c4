/**
 * Finds the titles, the header and the width of a grid of cells, in delimited text or a sheet.
 *
 * <p>Depends on {@code types}.
 */
@NullMarked
package org.vicinity.formats.layout;

import org.jspecify.annotations.NullMarked;
