/**
 * Window functions, from the call before OVER to the operator that computes them.
 *
 * <p>Depends on {@code aggregate} and {@code batch}.
 */
@NullMarked
package org.vicinity.engine.window;

import org.jspecify.annotations.NullMarked;
