/**
 * The way in: a {@link org.vicinity.adapter.engine.Session} runs SQL text against a database.
 *
 * <p>May depend on every other package of the adapter.
 */
@NullMarked
package org.vicinity.adapter.engine;

import org.jspecify.annotations.NullMarked;
