/**
 * Our own nodes in Calcite's plans, and the small bridges by which generated code runs them.
 *
 * <p>Depends on {@code function}, {@code index}, {@code input}, {@code runtime} and {@code schema}.
 */
@NullMarked
package org.vicinity.adapter.operator;

import org.jspecify.annotations.NullMarked;
