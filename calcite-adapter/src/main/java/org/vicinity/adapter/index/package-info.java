/**
 * The cache of indexes that a database's connections share. It knows which rows an index was built
 * from and keeps the two in step, but nothing of what an index holds.
 *
 * <p>Depends on {@code runtime} and {@code storage}.
 */
@NullMarked
package org.vicinity.adapter.index;

import org.jspecify.annotations.NullMarked;
