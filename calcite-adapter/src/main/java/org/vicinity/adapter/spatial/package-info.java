/**
 * The scalar spatial functions: Calcite's own, and ours where it lacks one or gets it wrong.
 *
 * <p>Depends on {@code type} and {@code runtime}.
 */
@NullMarked
package org.vicinity.adapter.spatial;

import org.jspecify.annotations.NullMarked;
