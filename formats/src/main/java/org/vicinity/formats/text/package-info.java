/**
 * Turns bytes into lines of text, and finds their encoding.
 *
 * <p>Depends on {@code io}.
 */
@NullMarked
package org.vicinity.formats.text;

import org.jspecify.annotations.NullMarked;
