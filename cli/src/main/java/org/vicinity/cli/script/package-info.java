/**
 * Runs SQL that comes from a script or from the interactive shell.
 *
 * <p>Depends on {@code console} and {@code output}.
 */
@NullMarked
package org.vicinity.cli.script;

import org.jspecify.annotations.NullMarked;
