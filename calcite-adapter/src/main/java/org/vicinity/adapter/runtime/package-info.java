/**
 * What a planned statement needs while it runs: its snapshot and parameters, cancellation, compiled
 * expressions, and conversions between values.
 *
 * <p>Depends on {@code storage}, and on the module {@code formats} for WKT.
 */
@NullMarked
package org.vicinity.adapter.runtime;

import org.jspecify.annotations.NullMarked;
