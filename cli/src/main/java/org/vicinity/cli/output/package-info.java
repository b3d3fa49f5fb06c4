/**
 * Prints a JDBC result a row at a time: as a table for a terminal, or through a writer of {@code
 * formats}.
 *
 * <p>Depends on no other package of the command line.
 */
@NullMarked
package org.vicinity.cli.output;

import org.jspecify.annotations.NullMarked;
