/**
 * What a planned statement needs while it runs: its parameters, its memory, cancellation, and
 * streams of rows.
 *
 * <p>Depends on {@code type}.
 */
@NullMarked
package org.vicinity.adapter.runtime;

import org.jspecify.annotations.NullMarked;
