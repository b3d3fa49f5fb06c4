/**
 * Streams a sheet of an Excel workbook (ECMA-376).
 *
 * <p>Depends on {@code layout}.
 */
@NullMarked
package org.vicinity.formats.xlsx;

import org.jspecify.annotations.NullMarked;
