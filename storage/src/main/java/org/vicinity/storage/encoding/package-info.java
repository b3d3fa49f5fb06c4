/**
 * Packs arrays of numbers into few bytes. What these classes write is part of the file format,
 * which docs/storage.md describes, so they must always be able to read it.
 *
 * <p>Depends on no other package.
 */
@NullMarked
package org.vicinity.storage.encoding;

import org.jspecify.annotations.NullMarked;
