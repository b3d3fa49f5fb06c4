/** The {@code serve} and {@code add-user} commands. */
@NullMarked
package org.vicinity.cli.serve;

import org.jspecify.annotations.NullMarked;
