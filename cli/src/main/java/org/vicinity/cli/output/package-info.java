/**
 * Writes a JDBC result as a table, CSV, JSON or GeoJSON, a row at a time.
 *
 * <p>Depends on no other package of the command line.
 */
@NullMarked
package org.vicinity.cli.output;

import org.jspecify.annotations.NullMarked;
