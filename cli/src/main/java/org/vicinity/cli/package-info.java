/** The {@code vicinity} command. It reaches databases through JDBC; nothing depends on it. */
@NullMarked
package org.vicinity.cli;

import org.jspecify.annotations.NullMarked;
