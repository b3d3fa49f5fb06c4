/**
 * Sub-queries. {@link org.vicinity.engine.subquery.Hoisting} makes a loop of each, {@link
 * org.vicinity.engine.subquery.Decorrelator} makes joins of some loops, and {@link
 * org.vicinity.engine.subquery.Loops} keeps the others from repeating work.
 *
 * <p>Depends on no other package of the engine.
 */
@NullMarked
package org.vicinity.engine.subquery;

import org.jspecify.annotations.NullMarked;
