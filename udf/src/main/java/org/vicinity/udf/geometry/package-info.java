/**
 * Points, the two metrics, and the spatial index that finds a point's neighbours.
 *
 * <p>Depends on {@code org.vicinity.udf} alone.
 */
@NullMarked
package org.vicinity.udf.geometry;

import org.jspecify.annotations.NullMarked;
