/**
 * The scalar spatial functions: Calcite's own, and ours where its would disagree with the indexes.
 *
 * <p>Depends on {@code type}.
 */
@NullMarked
package org.vicinity.adapter.spatial;

import org.jspecify.annotations.NullMarked;
