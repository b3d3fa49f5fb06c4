/**
 * Imports a file into a table, and says what was found in it.
 *
 * <p>Depends on {@code console}, and on the adapter for its file readers and its rules for names.
 */
@NullMarked
package org.vicinity.cli.load;

import org.jspecify.annotations.NullMarked;
