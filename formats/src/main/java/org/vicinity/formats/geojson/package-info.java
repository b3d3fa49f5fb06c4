/**
 * Reads and writes GeoJSON (RFC 7946), a feature at a time.
 *
 * <p>Depends on {@code text}, {@code types} and {@code json}.
 */
@NullMarked
package org.vicinity.formats.geojson;

import org.jspecify.annotations.NullMarked;
