/**
 * Compiles expressions of one row, with Calcite's own translator.
 *
 * <p>Depends on {@code runtime}.
 */
@NullMarked
package org.vicinity.adapter.codegen;

import org.jspecify.annotations.NullMarked;
