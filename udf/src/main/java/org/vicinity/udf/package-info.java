/**
 * What every operator shares: errors, limits on time and memory, and the order of ids.
 *
 * <p>This module depends on neither Calcite nor H2.
 */
@NullMarked
package org.vicinity.udf;

import org.jspecify.annotations.NullMarked;
