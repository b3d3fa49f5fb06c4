/**
 * Writes rows as JSON.
 *
 * <p>Depends on {@code rows}.
 */
@NullMarked
package org.vicinity.formats.json;

import org.jspecify.annotations.NullMarked;
