/**
 * Compiles expressions that run on batches of rows, with Calcite's own translator.
 *
 * <p>Depends on {@code runtime} and {@code spatial}.
 */
@NullMarked
package org.vicinity.adapter.codegen;

import org.jspecify.annotations.NullMarked;
