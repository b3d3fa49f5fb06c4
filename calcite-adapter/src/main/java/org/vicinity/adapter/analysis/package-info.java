/**
 * Validation: Calcite's, taught how our table functions are called.
 *
 * <p>Depends on {@code function}, {@code parser}, {@code scalar}, {@code schema} and {@code
 * spatial}.
 */
@NullMarked
package org.vicinity.adapter.analysis;

import org.jspecify.annotations.NullMarked;
