/**
 * How types, values and metadata look in Avatica's protocol. The driver and the server share it; it
 * is not for applications. May use {@code calcite-adapter} and Avatica.
 */
@NullMarked
package org.vicinity.jdbc.wire;

import org.jspecify.annotations.NullMarked;
