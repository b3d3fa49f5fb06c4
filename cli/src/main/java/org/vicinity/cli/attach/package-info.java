/** The option by which {@code sql} and {@code serve} attach other databases. */
@NullMarked
package org.vicinity.cli.attach;

import org.jspecify.annotations.NullMarked;
