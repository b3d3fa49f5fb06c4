/**
 * The standard streams: rows on one, and messages and progress on the other.
 *
 * <p>Depends on no other package of the command line.
 */
@NullMarked
package org.vicinity.cli.console;

import org.jspecify.annotations.NullMarked;
