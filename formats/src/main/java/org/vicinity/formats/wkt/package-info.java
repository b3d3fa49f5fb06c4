/**
 * Geometries as well-known text.
 *
 * <p>Depends on JTS alone, so that the Spark job can take it without the rest of this module.
 */
@NullMarked
package org.vicinity.formats.wkt;

import org.jspecify.annotations.NullMarked;
