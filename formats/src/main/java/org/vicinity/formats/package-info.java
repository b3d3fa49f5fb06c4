/**
 * Reads data files as people save them, and writes results.
 *
 * <p>{@link org.vicinity.formats.DataFile} reads, and {@link org.vicinity.formats.ResultWriters}
 * writes. Other modules use only this package, the few types that its methods name, and {@code
 * wkt}. Each format has a package, which turns a file into rows of text; {@code types} then gives
 * the columns their types, whatever the format.
 *
 * <p>The module depends on parsing libraries and on {@code udf}, and not on Calcite, H2 or JDBC.
 */
@NullMarked
package org.vicinity.formats;

import org.jspecify.annotations.NullMarked;
