/**
 * The cache of indexes that statements share. It knows which rows an index was built from and keeps
 * the two in step, but nothing of what an index holds.
 *
 * <p>Depends on {@code scan}.
 */
@NullMarked
package org.vicinity.adapter.cache;

import org.jspecify.annotations.NullMarked;
