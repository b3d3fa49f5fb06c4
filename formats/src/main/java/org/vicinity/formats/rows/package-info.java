/**
 * What the formats have in common: a reader gives rows of text, and a writer takes them.
 *
 * <p>Depends on {@code io}.
 */
@NullMarked
package org.vicinity.formats.rows;

import org.jspecify.annotations.NullMarked;
