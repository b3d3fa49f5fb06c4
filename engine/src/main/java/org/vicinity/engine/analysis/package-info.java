/**
 * Validation: Calcite's, taught how our table functions are called.
 *
 * <p>Depends on {@code parser} and {@code scalar}.
 */
@NullMarked
package org.vicinity.engine.analysis;

import org.jspecify.annotations.NullMarked;
