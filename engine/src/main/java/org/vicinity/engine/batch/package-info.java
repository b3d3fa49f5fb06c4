/**
 * Runs the common nodes of a physical plan on batches of columns, on all cores. Calcite's generated
 * code, which takes a row at a time, runs the rest.
 *
 * <p>Depends on {@code aggregate}.
 */
@NullMarked
package org.vicinity.engine.batch;

import org.jspecify.annotations.NullMarked;
