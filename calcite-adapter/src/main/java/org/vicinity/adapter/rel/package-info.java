/**
 * Our own nodes in Calcite's plans, and the small bridges by which generated code runs them.
 *
 * <p>Depends on {@code schema}.
 */
@NullMarked
package org.vicinity.adapter.rel;

import org.jspecify.annotations.NullMarked;
