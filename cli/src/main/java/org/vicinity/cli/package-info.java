/**
 * The {@code vicinity} command: its subcommands and their options.
 *
 * <p>May depend on the packages below it and on every other module. Nothing depends on it.
 */
@NullMarked
package org.vicinity.cli;

import org.jspecify.annotations.NullMarked;
