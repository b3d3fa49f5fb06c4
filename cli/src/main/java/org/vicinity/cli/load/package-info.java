/**
 * Imports a file into a table, and says what was found in it.
 *
 * <p>Depends on {@code console}, and on the file readers of the adapter.
 */
@NullMarked
package org.vicinity.cli.load;

import org.jspecify.annotations.NullMarked;
