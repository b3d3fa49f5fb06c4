/**
 * Reads data files as people save them: delimited text, xlsx, GeoJSON and graph formats.
 *
 * <p>{@link org.vicinity.adapter.files.DataFile} is the way in. Each format turns its file into
 * rows of text cells, and one judge gives the columns their types, whatever the format. The package
 * depends on parsing libraries and on {@code udf}, and on neither Calcite nor H2.
 */
@NullMarked
package org.vicinity.adapter.files;

import org.jspecify.annotations.NullMarked;
